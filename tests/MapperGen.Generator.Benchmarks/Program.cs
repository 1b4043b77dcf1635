using MapperGen.Generator.Benchmarks;

// Times the generator and the analyzers. "edits" or "cold" runs only that table, and numbers say how many mappers to try.
var sizes = args.Where(argument => char.IsDigit(argument[0])).Select(int.Parse).ToList();

if (!args.Contains("cold"))
{
    // An IDE and the build's compiler server have long been running, so the JIT gets its turn first.
    for (var round = 0; round < 6; round++)
    {
        var small = new LargeProject(200);
        var edits = new Edits(small);
        edits.OfCSharp(small.Unrelated, "=> 0", "=> {0}");
        edits.OfCSharp(small.Mapper, "limit 0", "limit {0}");
        edits.OfXml("limit 0", "limit {0}");
    }

    Console.WriteLine(
        "| Mappers | Whole run | Unrelated edit | Edit to a mapper | Edit to its XML | Files rewritten by each |\n|--:|--:|--:|--:|--:|--:|"
    );
    foreach (var project in (sizes.Count > 0 ? sizes : [500, 5000]).Select(size => new LargeProject(size)))
    {
        var edits = new Edits(project);
        var unrelated = edits.OfCSharp(project.Unrelated, "=> 0", "=> {0}");
        var mapper = edits.OfCSharp(project.Mapper, "limit 0", "limit {0}");
        var xml = edits.OfXml("limit 0", "limit {0}");
        Console.WriteLine(
            FormattableString.Invariant(
                $"| {project.Size} | {edits.FirstRun.TotalSeconds:F1} s | {unrelated.Milliseconds:F1} ms | {mapper.Milliseconds:F1} ms | {xml.Milliseconds:F1} ms | {unrelated.Files}, {mapper.Files}, {xml.Files} |"
            )
        );
    }
}

if (!args.Contains("edits"))
{
    Console.WriteLine(
        "\n| Mappers | Compiler | Generator | Analyzers | Whole compilation | Without MapperGen |\n|--:|---|--:|--:|--:|--:|"
    );
    foreach (var (size, keepsCompiler) in sizes.DefaultIfEmpty(500).SelectMany(size => new[] { (size, true), (size, false) }))
    {
        var cold = ColdBuild.Measure(new LargeProject(size), keepsCompiler);
        Console.WriteLine(
            FormattableString.Invariant(
                $"| {size} | {(keepsCompiler ? "Running" : "New")} | {cold.Generator:F1} s | {cold.Analyzers:F1} s | {cold.With:F1} s | {cold.Without:F1} s |"
            )
        );
    }
}
