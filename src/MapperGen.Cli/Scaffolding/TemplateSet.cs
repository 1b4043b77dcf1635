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
            if (template.HasErrors)
            {
                throw Failure(template.Messages[0].Message, template.Messages[0].Span);
            }

            _templates[name[..^Extension.Length]] = template;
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

        var files = new List<GeneratedFile>();
        foreach (var (name, template) in _templates)
        {
            foreach (var (path, variables) in Uses(name, app))
            {
                var text = Render(template, context, variables);
                if (!string.IsNullOrWhiteSpace(text))
                {
                    files.Add(new GeneratedFile(path, text));
                }
            }
        }

        RequireDistinctPaths(files);
        return files;
    }

    private static void RequireDistinctPaths(List<GeneratedFile> files)
    {
        var paths = files.Select(file => file.Path).Append(Manifest.FileName);
        foreach (var (path, count) in paths.CountBy(path => path, StringComparer.OrdinalIgnoreCase))
        {
            if (count > 1)
            {
                throw new ToolException($"Two templates write {path}. Rename one.");
            }
        }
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
        if (path.Contains("__Enum__"))
        {
            return app.Enums.Select(model => (path.Replace("__Enum__", model.Name), new ScriptObject { ["enum"] = model }));
        }

        if (TableToken().IsMatch(path))
        {
            return app.Entities.Select(entity => (PathFor(entity), new ScriptObject { ["entity"] = entity }));
        }

        return [(path, [])];

        string PathFor(EntityModel entity) => TableToken().Replace(path, token => NameFor(token.Value, entity.Names));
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

    private static string Xml(string text)
    {
        var escaped = text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;");
        return Unprintable().Replace(escaped, run => string.Concat(run.Value.Select(CharacterReference)));
    }

    private static string CharacterReference(char c) => System.Xml.XmlConvert.IsXmlChar(c) ? $"&#{(int)c};" : "\uFFFD";

    private static ToolException Failure(string message, Scriban.Parsing.SourceSpan span) =>
        new(message) { Place = new(span.FileName, span.Start.Line + 1, span.Start.Column + 1) };

    [GeneratedRegex("__(Entity|Mapper|Service|Endpoints|Input)__")]
    private static partial Regex TableToken();

    // All that ends a line in C#, is no character in XML, or makes code read backwards.
    [GeneratedRegex(@"[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069\uFFFE\uFFFF]+")]
    private static partial Regex Unprintable();
}
