using System.CommandLine;
using MapperGen.Cli.Settings;
using MapperGen.Cli.Terminal;
namespace MapperGen.Cli.Commands;
internal static class CheckCommand
{
    public static readonly Argument<string?> Project = new("project") { Arity = ArgumentArity.ZeroOrOne };
    public static ExitCode Run(Options options, Output output) => throw new NotImplementedException();
}
