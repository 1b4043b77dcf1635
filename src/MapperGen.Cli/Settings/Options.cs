using System.CommandLine;
using MapperGen.Cli.Terminal;

namespace MapperGen.Cli.Settings;

/// <summary>The options of a run: those of the command line, over those of mappergen.json.</summary>
internal sealed class Options
{
    private readonly ParseResult _line;
    private readonly SettingsFile _file;

    public Options(ParseResult line, ToolEnvironment environment)
    {
        _line = line;
        ToolEnvironment = environment;
        var path = Path.GetFullPath(line.GetValue(Flags.Config) ?? SettingsFile.FileName, environment.Folder);
        var exists = File.Exists(path);
        if (!exists && IsOnLine(Flags.Config))
        {
            throw new ToolException($"{path} does not exist. Correct --config.");
        }

        _file = exists ? SettingsFile.Read(path) : new(environment.Folder, []);
    }

    public ToolEnvironment ToolEnvironment { get; }

    public bool this[Option<bool> option] => Value(option);

    public string[] this[Option<string[]> option] => Value(option) ?? [];

    public string? this[Option<string> option] => Value(option) is { } text ? Checked(option, text) : null;

    public bool IsOnLine(Option option) => _line.GetResult(option) is { Implicit: false };

    public string? Argument(Argument<string?> argument) => _line.GetValue(argument);

    public string Required(Option<string> option) =>
        this[option]
        ?? throw new ToolException(
            $"{option.Name} is missing. Pass it, or set \"{SettingsFile.KeyOf(option)}\" in {SettingsFile.FileName}."
        );

    /// <summary>The folder that a path in the option starts from: the file's, if the option is from there.</summary>
    public string FolderOf(Option option) => !IsOnLine(option) && _file.Values.ContainsKey(option) ? _file.Folder : ToolEnvironment.Folder;

    public string FullPath(Option<string> option, string? fallback = null)
    {
        var path = this[option] ?? fallback ?? Required(option);

        // A file that is shared with Windows users may have their slashes.
        return Path.GetFullPath(path.Replace('\\', '/'), FolderOf(option));
    }

    /// <summary>The values of an option that takes <c>name=value</c>.</summary>
    public List<(string Name, string Value)> Pairs(Option<string[]> option) => [.. this[option].Select(pair => SplitPair(option, pair))];

    private static (string Name, string Value) SplitPair(Option option, string pair)
    {
        var sign = pair.LastIndexOf('=');
        if (sign <= 0 || sign == pair.Length - 1)
        {
            throw new ToolException($"{option.Name} '{pair}' must have the form {option.HelpName}.");
        }

        return (pair[..sign].Trim(), pair[(sign + 1)..].Trim());
    }

    /// <summary>The text, or for an option with a few values, the one that it names.</summary>
    private static string Checked(Option<string> option, string text)
    {
        if (string.IsNullOrWhiteSpace(text) || text.Contains('\0'))
        {
            throw new ToolException($"{option.Name} is empty, or holds a NUL. Give it a value, or leave it out.");
        }

        if (option is not ChoiceOption { Choices: var choices })
        {
            return text;
        }

        return Array.Find(choices, choice => choice.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? throw new ToolException($"{option.Name} must be one of {string.Join(", ", choices)}.");
    }

    private T? Value<T>(Option<T> option)
    {
        if (IsOnLine(option))
        {
            return _line.GetValue(option);
        }

        return _file.Values.TryGetValue(option, out var value) ? (T)value : default;
    }
}
