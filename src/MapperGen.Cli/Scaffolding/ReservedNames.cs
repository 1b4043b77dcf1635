namespace MapperGen.Cli.Scaffolding;

/// <summary>Names that a table or a column cannot have in C#, because they would hide something.</summary>
internal static class ReservedNames
{
    public static readonly string[] OfMembers =
    [
        "Equals",
        "GetHashCode",
        "GetType",
        "ToString",
        "ReferenceEquals",
        "MemberwiseClone",
        "Finalize",
        "Clone",
        "EqualityContract",
        "PrintMembers",
        "Columns",
        "ApplyTo",
    ];

    /// <summary>The types that the templates use, those that any code does, and Windows' devices, which no file can be named after.</summary>
    public static readonly HashSet<string> OfTypes = new(
        """
        System Microsoft MapperGen Program Task Guid DateTime DateTimeOffset DateOnly TimeOnly TimeSpan CancellationToken Exception
        ArgumentException InvalidOperationException DatabaseGeneratedOption IdType FieldFill PageRequest Db MapperContext
        DuplicateKeyException ForeignKeyException TenantException AppEndpoints WebApplication TypedResults StatusCodes
        IEndpointRouteBuilder NotFound NoContent Conflict RouteValueDictionary ControllerBase IActionResult ActionResult
        ExceptionHandlerOptions BadHttpRequestException IHttpContextAccessor CultureInfo Regex
        Con Prn Aux Nul Com1 Com2 Com3 Com4 Com5 Com6 Com7 Com8 Com9 Lpt1 Lpt2 Lpt3 Lpt4 Lpt5 Lpt6 Lpt7 Lpt8 Lpt9
        """.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Concat(OfMembers),
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>A composite key is a tuple, whose elements cannot have these names.</summary>
    public static readonly string[] OfKeys =
    [
        "Rest",
        "CompareTo",
        "Deconstruct",
        .. Enumerable.Range(1, 32).Select(number => $"Item{number}"),
    ];

    public static readonly string[] OfActiveRecords =
    [
        .. "Query Insert InsertOrUpdate Update UpdateById Delete DeleteById SelectById SelectAll SelectList SelectOne SelectPage SelectCount"
            .Split(' ')
            .SelectMany(name => new[] { name, name + "Async" }),
    ];
}
