using System.Globalization;
using System.Text.Json;

namespace MapperGen.ZooKeeper;

/// <summary>The keys of one server, the primary or a replica. A value is checked when it is asked for, so an unused one cannot fail the node.</summary>
internal sealed class ServerKeys(IEnumerable<(KeyName Key, Property Property)> keys)
{
    private readonly ILookup<Setting, (KeyName Key, Property Property)> _keys = keys.ToLookup(key => key.Key.Setting);

    public IEnumerable<Property> DriverParameters =>
        _keys[Setting.DriverParameter].OrderBy(key => key.Key.OfPool).Select(key => key.Property with { Key = key.Key.Name });

    public bool Has(Setting setting) => _keys[setting].Any(key => !string.IsNullOrWhiteSpace(key.Property.Value));

    /// <summary>Unchecked, for a key that is only a hint.</summary>
    public string? FirstValue(Setting setting) => _keys[setting].Select(key => key.Property.Value.Trim()).FirstOrDefault();

    /// <summary>Null if it is absent or blank. A password alone keeps its blanks.</summary>
    public string? Text(Setting setting)
    {
        if (Find(setting) is not { } property)
        {
            return null;
        }

        // Here the backslash was meant for a path or an instance. Without it, the value would name another file or host.
        if (setting is Setting.ConnectionString or Setting.Url && property.LostBackslash)
        {
            throw new NodeException($"Its {NameOf(setting)} has a single backslash, which Java properties drop. Write it as two.");
        }

        var value = setting == Setting.Password ? property.Value : property.Value.Trim();
        ValueGuard.Check(value, NameOf(setting), resolvedByJava: setting != Setting.ConnectionString);
        return value == "" ? null : value;
    }

    public int? Count(Setting setting)
    {
        if (Text(setting) is not { } text)
        {
            return null;
        }

        return int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count) && count > 0
            ? count
            : throw new NodeException(
                $"Its {NameOf(setting)} is not a whole number above 0. Write one in plain digits, or leave the key out."
            );
    }

    private static string NameOf(Setting setting) => JsonNamingPolicy.KebabCaseLower.ConvertName(setting.ToString());

    private Property? Find(Setting setting)
    {
        var ofPool = _keys[setting].Any(key => key.Key.OfPool);

        // A repeated key takes its last value, as in Java. Between two spellings nothing decides.
        var spellings = _keys[setting]
            .Where(key => key.Key.OfPool == ofPool)
            .GroupBy(key => key.Property.Key, (_, repeats) => repeats.Last().Property)
            .ToList();
        if (spellings.DistinctBy(property => property.Value).Count() > 1)
        {
            throw new NodeException(
                $"It gives its {NameOf(setting)} under two keys, with different values. Remove one; a node describes one source."
            );
        }

        return spellings.FirstOrDefault();
    }
}
