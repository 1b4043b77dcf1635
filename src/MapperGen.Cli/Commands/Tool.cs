using System.CommandLine;
using System.CommandLine.Help;
using MapperGen.Cli.Settings;
using MapperGen.Cli.Terminal;

namespace MapperGen.Cli.Commands;

/// <summary>The command line: its commands, and what becomes of a failure.</summary>
internal static class Tool
{
    public static ExitCode Run(string[] arguments, ToolEnvironment environment, Output output)
    {
        var root = Commands(environment, output);
        try
        {
            var line = root.Parse(
                arguments.Length == 0 ? ["--help"] : arguments,
                new ParserConfiguration { ResponseFileTokenReplacer = null }
            );
            if (line.Errors.Count > 0)
            {
                throw new ToolException($"{Complaint(line)} See 'mappergen --help', or that of the command.");
            }

            return (ExitCode)line.Invoke(new InvocationConfiguration { Output = output.Results, EnableDefaultExceptionHandler = false });
        }
        catch (ToolException error)
        {
            foreach (var detail in error.Details)
            {
                output.Line(detail);
            }

            output.Fail(error.Message, error.Place);
            return error.Code;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            output.Fail(error.Message);
            return ExitCode.Files;
        }
    }

    private static Command Commands(ToolEnvironment environment, Output output)
    {
        Command Verb(string name, string help, Func<Options, Output, ExitCode> run, params Option[] options)
        {
            var command = new Command(name, help);
            foreach (var option in options.Append(Flags.Config))
            {
                command.Options.Add(option);
            }
            command.SetAction(line => (int)run(new Options(line, environment), output));
            return command;
        }

        var check = Verb(
            "check",
            "Have the database prepare each statement of a project, without running any.",
            CheckCommand.Run,
            [.. Flags.OfConnecting, Flags.Source, Flags.Framework]
        );
        check.Arguments.Add(CheckCommand.Project);
        return new Command("mappergen", "From a database to a MapperGen application. Options can also be in mappergen.json, in camelCase.")
        {
            new HelpOption(),
            new VersionOption(),
            Verb(
                "scaffold",
                "Write entities and mappers, and on request XML, services, endpoints and a project.",
                ScaffoldCommand.Run,
                [.. Flags.OfConnecting, .. Flags.OfChoosingTables, .. Flags.OfScaffolding, .. Flags.OfWriting]
            ),
            Verb(
                "schema",
                "Write mappergen.schema.json, against which the build checks entities and SQL.",
                SchemaCommand.Run,
                [.. Flags.OfConnecting, .. Flags.OfChoosingTables, Flags.Source, Flags.SchemaFile, Flags.Check]
            ),
            check,
            Verb(
                "templates",
                "Copy the built-in templates into the folder of --templates, by default 'templates'.",
                ScaffoldCommand.CopyTemplates,
                [Flags.Templates, .. Flags.OfWriting]
            ),
        };
    }

    // The parser quotes what it does not know, which may be a piece of a connection string that the shell has split.
    private static string Complaint(ParseResult line)
    {
        if (line.UnmatchedTokens is not [var unknown, ..])
        {
            return line.Errors[0].Message;
        }

        var mayBeSplitValue = line.Tokens.Any(token => token.Value.EndsWith('='));
        if (unknown.StartsWith("--", StringComparison.Ordinal) && !mayBeSplitValue)
        {
            return $"There is no option {unknown.Split('=', ':')[0]} here.";
        }

        if (line.CommandResult.Command.Subcommands.Count > 0)
        {
            return "The commands are scaffold, schema, check and templates.";
        }

        return "A value belongs to no option. Put quotes around one that has spaces or wildcards, and repeat an option for each of its values.";
    }
}
