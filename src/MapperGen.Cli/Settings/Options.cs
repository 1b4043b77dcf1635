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
        _file =
            File.Exists(path) ? SettingsFile.Read(path)
            : IsOnLine(Flags.Config) ? throw new ToolException($"{path} does not exist. Correct --config.")
            : new(environment.Folder, []);
    }

    public ToolEnvironment ToolEnvironment { get; }

    public bool this[Option<bool> option] => Value(option);

    public string[] this[Option<string[]> option] => Value(option) ?? [];

    public string? this[Option<string> option] =>
        Value(option) switch
        {
            null => null,
            var text when string.IsNullOrWhiteSpace(text) || text.Contains('\0') => throw new ToolException(
                $"{option.Name} is empty, or holds a NUL. Give it a value, or leave it out."
            ),
            var text when option is ChoiceOption { Choices: var choices } => Array.Find(choices, choice =>
                choice.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase)
            ) ?? throw new ToolException($"{option.Name} must be one of {string.Join(", ", choices)}."),
            var text => text,
        };

    public bool IsOnLine(Option option) => _line.GetResult(option) is { Implicit: false };

    public string? Argument(Argument<string?> argument) => _line.GetValue(argument);

    public string Required(Option<string> option) =>
        this[option]
        ?? throw new ToolException(
            $"{option.Name} is missing. Pass it, or set \"{SettingsFile.KeyOf(option)}\" in {SettingsFile.FileName}."
        );

    /// <summary>The folder that a path in the option starts from: the file's, if the option is from there.</summary>
    public string FolderOf(Option option) => !IsOnLine(option) && _file.Values.ContainsKey(option) ? _file.Folder : ToolEnvironment.Folder;

    // A file that is shared with Windows users may have their slashes.
    public string FullPath(Option<string> option, string? fallback = null) =>
        Path.GetFullPath((fallback is null ? Required(option) : this[option] ?? fallback).Replace('\\', '/'), FolderOf(option));

    /// <summary>The values of an option that takes <c>name=value</c>.</summary>
    public List<(string Name, string Value)> Pairs(Option<string[]> option) =>
        [
            .. this[option]
                .Select(pair =>
                    pair.LastIndexOf('=') is > 0 and var sign && sign < pair.Length - 1
                        ? (pair[..sign].Trim(), pair[(sign + 1)..].Trim())
                        : throw new ToolException($"{option.Name} '{pair}' must have the form {option.HelpName}.")
                ),
        ];

    private T? Value<T>(Option<T> option) =>
        IsOnLine(option) ? _line.GetValue(option)
        : _file.Values.TryGetValue(option, out var value) ? (T)value
        : default;
}
