using MapperGen;

namespace Chinook;

public record Album([TableId] int AlbumId, string Title, int ArtistId);

public record Artist([TableId] int ArtistId, string? Name);

public record Customer(
    [TableId] int CustomerId,
    string FirstName,
    string LastName,
    string? Company,
    string? Address,
    string? City,
    string? State,
    string? Country,
    string? PostalCode,
    string? Phone,
    string? Fax,
    string Email,
    int? SupportRepId
);

public record Employee(
    [TableId] int EmployeeId,
    string LastName,
    string FirstName,
    string? Title,
    int? ReportsTo,
    DateTime? BirthDate,
    DateOnly? HireDate
);

public record Genre([TableId] int GenreId, string? Name);

public record Invoice(
    [TableId] int InvoiceId,
    int CustomerId,
    DateTime InvoiceDate,
    string? BillingAddress,
    string? BillingPostalCode,
    decimal Total
);

public record InvoiceLine([TableId] int InvoiceLineId, int InvoiceId, int TrackId, decimal UnitPrice, int Quantity);

public record MediaType([TableId] int MediaTypeId, string? Name);

public record Playlist([TableId] int PlaylistId, string? Name);

public record PlaylistTrack([TableId] int PlaylistId, [TableId] int TrackId);

public record Track(
    [TableId] int TrackId,
    string Name,
    int? AlbumId,
    int MediaTypeId,
    int? GenreId,
    string? Composer,
    int Milliseconds,
    int? Bytes,
    decimal UnitPrice
);

public record TrackListing(int TrackId, string Title, string? Artist);
