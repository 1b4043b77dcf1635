using System.Globalization;
using MapperGen.Benchmarks;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;

// Each argument is part of the name of a database or of a workload.
string[] databases = ["SQLite", "PostgreSQL", "MariaDB"];
var (chosen, workloads) = (
    databases.Intersect(args, StringComparer.OrdinalIgnoreCase).ToArray(),
    args.Except(databases, StringComparer.OrdinalIgnoreCase).ToArray()
);
bool IsChosen(string name) =>
    workloads.Length == 0 || Array.Exists(workloads, part => name.Contains(part, StringComparison.OrdinalIgnoreCase));

foreach (var name in chosen.Length > 0 ? chosen : databases)
{
    await using var arena = await Arena.CreateAsync(name);
    await Comparison.RunAsync(arena, Workload.All.Where(workload => IsChosen(workload.Name)));
    await (IsChosen("scaling") ? Scaling.RunAsync(arena) : Task.CompletedTask);
    await (IsChosen("features") ? Features.RunAsync(arena) : Task.CompletedTask);
}
