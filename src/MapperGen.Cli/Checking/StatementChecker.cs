using System.Data.Common;
using System.Text.RegularExpressions;
using MapperGen.Cli.Databases;
using MapperGen.Cli.Projects;
using MapperGen.Cli.Terminal;
using MapperGen.Generator.Analysis.Variants;
using MapperGen.Generator.Model;

namespace MapperGen.Cli.Checking;

/// <summary>Has the database prepare each variant of a hand-written statement.</summary>
internal sealed partial class StatementChecker(MapperProject project, Provider provider, DbConnection connection, List<Finding> findings)
{
    /// <summary>Whether these succeed depends on what ran before, and what follows may depend on them. SQLite even applies a pragma as it prepares it.</summary>
    private static readonly string[] VerbsThatMustRun = ["CREATE", "ALTER", "DROP", "RENAME", "ATTACH", "DETACH", "USE", "PRAGMA", "BEGIN"];

    public int Variants { get; private set; }

    public void Check(MapperModel mapper, SqlStatement statement)
    {
        foreach (var trial in Trial.Of(statement, provider))
        {
            Variants++;
            Check(mapper, trial);
        }
    }

    private void Check(MapperModel mapper, Trial trial)
    {
        var statement = trial.Variant.Statement;
        void Report(Rule rule, string message, int? offset) =>
            findings.Add(
                new(
                    rule,
                    $"{statement.Mapper}.{statement.Name}: {message}",
                    project.PlaceOf(offset is null ? statement.Position : trial.Variant.Locate(offset.Value))
                )
            );

        var hasRows = false;
        foreach (var command in trial.Commands)
        {
            switch (Prepare(command))
            {
                case Undecided undecided:
                    Report(Rule.Unchecked, $"not checked, because {undecided.Reason.TrimEnd('.')}. Cover it with a test.", command.Start);
                    return;
                case Refused refused when command.Gap is not null:
                    Report(
                        Rule.Unchecked,
                        $"not checked, because it is not valid without the text of {command.Gap}. Cover it with a test. {refused.Sentence}",
                        command.Start
                    );
                    return;
                case Refused refused:
                    Report(
                        Rule.Refused,
                        $"{refused.Sentence} Correct the SQL, or migrate the database.",
                        command.Start + refused.Offset ?? Culprit(trial, command, refused.Message)
                    );
                    break;
                case Accepted { Columns: [_, ..] columns } when !hasRows && !command.HasOpenColumns && statement.Row is { } row:
                    hasRows = true;
                    foreach (var mismatch in new ResultChecker(project, mapper, provider.Kind, columns).Check(row))
                    {
                        var offset = mismatch.Column is null ? null : trial.Find(command, mismatch.Column, takesAliases: true);
                        if (offset is not null || !mismatch.MattersOnlyIfNamed)
                        {
                            Report(mismatch.Rule, mismatch.Message, offset);
                        }
                    }

                    break;
            }
        }
    }

    private Verdict Prepare(TrialCommand command)
    {
        if (string.IsNullOrWhiteSpace(command.Sql))
        {
            return new Undecided($"all its text comes from {command.Gap ?? "a placeholder"}");
        }

        if (!provider.PreparesScripts && VerbsThatMustRun.Contains(command.Verb))
        {
            return new Undecided($"{command.Verb} and what follows it can be tried only by running them");
        }

        return provider.Prepare(connection, command.Sql, command.Values);
    }

    private static int Culprit(Trial trial, TrialCommand command, string message) =>
        NamesInMessage()
            .Matches(message)
            .Select(name => trial.Find(command, name.Groups["name"].Value, takesAliases: false))
            .FirstOrDefault(offset => offset is not null)
        ?? command.Start;

    [GeneratedRegex("""'(?<name>[^']+)'|"(?<name>[^"]+)"|(?:: | named )(?<name>[^'"]+)$""")]
    private static partial Regex NamesInMessage();
}
