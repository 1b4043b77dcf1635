using MapperGen.Cli.Commands;
using MapperGen.Cli.Settings;
using MapperGen.Cli.Terminal;

return (int)Tool.Run(args, new ToolEnvironment(Environment.CurrentDirectory, Environment.GetEnvironmentVariable), Output.ToConsole());
