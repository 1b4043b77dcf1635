using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.RegularExpressions;
using MapperGen.Cli.Databases;
using MapperGen.Cli.Files;
using MapperGen.Cli.Terminal;
using Scriban;
using Scriban.Runtime;
using Scriban.Syntax;
using CSharp = MapperGen.Generator.Model.CSharp;

namespace MapperGen.Cli.Scaffolding;

/// <summary>The built-in templates, under the user's. A template's path is that of its output, and one that gives only blanks writes no file.</summary>
internal sealed partial class TemplateSet
{
    private const string Extension = ".sbn";

    private static readonly string BuiltInFolder = Path.Combine(AppContext.BaseDirectory, "Templates");

    private readonly Dictionary<string, Template> _templates = new(StringComparer.OrdinalIgnoreCase);

    public TemplateSet(string? usersFolder)
    {
        if (usersFolder is not null && (!Directory.Exists(usersFolder) || !Find(usersFolder).Any()))
        {
            throw new ToolException(
                $"{usersFolder} has no *{Extension} file. Correct --templates, or run 'mappergen templates' to start with the built-in ones."
            );
        }

        foreach (var (name, path) in Find(BuiltInFolder).Concat(usersFolder is null ? [] : Find(usersFolder)))
        {
            var template = Template.Parse(TextFile.Read(path), path);
            _templates[name[..^Extension.Length]] = template.HasErrors
                ? throw Failure(template.Messages[0].Message, template.Messages[0].Span)
                : template;
        }
    }

    public static List<GeneratedFile> BuiltIn =>
        [.. Find(BuiltInFolder).Select(file => new GeneratedFile(file.Name, TextFile.Read(file.Path)))];

    public List<GeneratedFile> Render(AppModel app, Provider provider)
    {
        var globals = new ScriptObject { ["app"] = app };
        globals.Import("csharp", (Func<string, string>)CSharp.Text);
        globals.Import("json", (string text) => $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"");
        globals.Import("xml", (Func<string, string>)Xml);
        globals.Import("doc", (string text) => Xml(Unprintable().Replace(text, " ")));
        globals.Import("sql", (string name) => provider.Quote(name));
        var context = new TemplateContext
        {
            StrictVariables = true,
            EnableRelaxedMemberAccess = false,
            LoopLimit = 0,
            LimitToString = 0,
            NewLine = "\n",
        };
        context.PushGlobal(globals);

        var files = _templates
            .SelectMany(template =>
                Uses(template.Key, app).Select(use => new GeneratedFile(use.Path, Render(template.Value, context, use.Variables)))
            )
            .Where(file => !string.IsNullOrWhiteSpace(file.Text))
            .ToList();
        return
            files
                .Select(file => file.Path)
                .Append(Manifest.FileName)
                .CountBy(path => path, StringComparer.OrdinalIgnoreCase)
                .FirstOrDefault(path => path.Value > 1)
                .Key
                is { } twice
            ? throw new ToolException($"Two templates write {twice}. Rename one.")
            : files;
    }

    private static IEnumerable<(string Name, string Path)> Find(string folder) =>
        Directory
            .EnumerateFiles(
                folder,
                "*" + Extension,
                new EnumerationOptions { RecurseSubdirectories = true, MatchCasing = MatchCasing.CaseInsensitive }
            )
            .Order(StringComparer.Ordinal)
            .Select(path => (Path.GetRelativePath(folder, path).Replace('\\', '/'), path));

    private static IEnumerable<(string Path, ScriptObject Variables)> Uses(string template, AppModel app)
    {
        var path = template.Replace("__Namespace__", app.Namespace).Replace("__Base__", app.Base?.Name ?? "Base");
        return path.Contains("__Enum__")
                ? app.Enums.Select(model => (path.Replace("__Enum__", model.Name), new ScriptObject { ["enum"] = model }))
            : TableToken().IsMatch(path)
                ? app.Entities.Select(entity =>
                    (TableToken().Replace(path, token => NameFor(token.Value, entity.Names)), new ScriptObject { ["entity"] = entity })
                )
            : [(path, [])];
    }

    private static string NameFor(string token, TypeNames names) =>
        token switch
        {
            "__Entity__" => names.Entity,
            "__Mapper__" => names.Mapper,
            "__Service__" => names.Service,
            "__Endpoints__" => names.Endpoints,
            _ => names.Input,
        };

    private static string Render(Template template, TemplateContext context, ScriptObject variables)
    {
        try
        {
            context.PushGlobal(variables);
            var text = template.Render(context);
            context.PopGlobal();
            return text.Trim('\n') + "\n";
        }
        catch (ScriptRuntimeException error)
        {
            throw Failure(error.OriginalMessage, error.Span);
        }
    }

    private static string Xml(string text) =>
        Unprintable()
            .Replace(text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;"), run =>
                string.Concat(run.Value.Select(CharacterReference))
            );

    private static string CharacterReference(char c) => System.Xml.XmlConvert.IsXmlChar(c) ? $"&#{(int)c};" : "\uFFFD";

    private static ToolException Failure(string message, Scriban.Parsing.SourceSpan span) =>
        new(message) { Place = new(span.FileName, span.Start.Line + 1, span.Start.Column + 1) };

    [GeneratedRegex("__(Entity|Mapper|Service|Endpoints|Input)__")]
    private static partial Regex TableToken();

    // All that ends a line in C#, is no character in XML, or makes code read backwards.
    [GeneratedRegex(@"[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069\uFFFE\uFFFF]+")]
    private static partial Regex Unprintable();
}
