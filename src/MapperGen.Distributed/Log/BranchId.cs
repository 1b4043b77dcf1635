using System.Globalization;

namespace MapperGen.Distributed;

/// <summary>The id under which a database knows its part of a transaction. It is stored there, so its text has a version.</summary>
internal sealed record BranchId(string Application, string Log, string Transaction, int Number)
{
    private const string Version = "mg1";

    public static bool IsApplication(string? name) => name is { Length: > 0 and <= 64 } && IsPlain(name);

    /// <summary>Null for anybody else's id. What it accepts can stand in SQL.</summary>
    public static BranchId? Parse(string text)
    {
        var parts = text.Split(':');
        if (parts is not [Version, var application, var log, var transaction, var number])
        {
            return null;
        }

        if (!Array.TrueForAll(parts, IsPlain) || transaction.Length != 32)
        {
            return null;
        }

        return int.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out var index)
            ? new BranchId(application, log, transaction, index)
            : null;
    }

    public override string ToString() => FormattableString.Invariant($"{Version}:{Application}:{Log}:{Transaction}:{Number}");

    private static bool IsPlain(string part) => part.All(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '_' or '-');
}
