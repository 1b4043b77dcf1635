using System.Data.Common;
using MapperGen.Infrastructure;

namespace MapperGen;

/// <summary>Calls a driver's typed getter only for a column of exactly that type, because drivers convert differently.</summary>
internal sealed class AdoRowReader(DbCommand command, DbDataReader reader) : RowReader
{
    private Type?[] _types = new Type?[reader.FieldCount];

    public override int FieldCount => _types.Length;

    public override string GetName(int ordinal) => reader.GetName(ordinal);

    public override bool IsNull(int ordinal) => reader.IsDBNull(ordinal);

    public override object GetValue(int ordinal) => reader.GetValue(ordinal);

    public override bool GetBoolean(int ordinal) => Is<bool>(ordinal) ? reader.GetBoolean(ordinal) : base.GetBoolean(ordinal);

    public override long GetInt64(int ordinal) =>
        Is<long>(ordinal) ? reader.GetInt64(ordinal) : Is<int>(ordinal) ? reader.GetInt32(ordinal) : base.GetInt64(ordinal);

    public override double GetDouble(int ordinal) => Is<double>(ordinal) ? reader.GetDouble(ordinal) : base.GetDouble(ordinal);

    public override decimal GetDecimal(int ordinal) => Is<decimal>(ordinal) ? reader.GetDecimal(ordinal) : base.GetDecimal(ordinal);

    // An array is written as its literal, so it is read as one too.
    public override string GetString(int ordinal) => reader.GetValue(ordinal) switch
    {
        Array items and not byte[] when items.Rank == 1 => PackedList.ToArrayLiteral([.. items.Cast<object?>().Select(Codecs.EncodeByType)], item => item.ToInvariantText()).Text,
        var value => Coerce.ToText(value),
    };

    public override Guid GetGuid(int ordinal) => Is<Guid>(ordinal) ? reader.GetGuid(ordinal) : base.GetGuid(ordinal);

    public override DateTime GetDateTime(int ordinal) => Is<DateTime>(ordinal) ? reader.GetDateTime(ordinal) : base.GetDateTime(ordinal);

    public override ValueTask<bool> ReadAsync(Io io) => io.IsAsync ? new(reader.ReadAsync(io.Token)) : new(reader.Read());

    public override async ValueTask<bool> NextResultAsync(Io io)
    {
        var found = io.IsAsync ? await reader.NextResultAsync(io.Token).ConfigureAwait(false) : reader.NextResult();
        _types = found ? new Type?[reader.FieldCount] : [];
        return found;
    }

    public override async ValueTask FinishAsync(Io io)
    {
        while (await NextResultAsync(io).ConfigureAwait(false))
        {
            // Each later result is skipped; only its errors matter.
        }
    }

    public override async ValueTask CloseAsync(Io io)
    {
        try
        {
            await io.DisposeAsync(reader).ConfigureAwait(false);
        }
        catch (Exception error) when (error is DbException || BrokenConnectionException.Fits(error))
        {
            // FinishAsync reports errors. Only an abandoned or failed read gets here.
        }
        finally
        {
            await io.DisposeAsync(command).ConfigureAwait(false);
        }
    }

    private bool Is<T>(int ordinal) => (_types[ordinal] ??= reader.GetFieldType(ordinal)) == typeof(T);
}
