using MapperGen.Benchmarks.Generation;

// Times the generator and the analyzers. The arguments are the numbers of mappers to try.
int[] sizes = args.Length > 0 ? [.. args.Select(int.Parse)] : [500, 5000];

Console.WriteLine("| Mappers | Cold: generator | Cold: analyzers | Compiler, with them | Compiler, without | Unrelated edit | Edit to a mapper | Edit to its XML | Files rewritten |");
Console.WriteLine("|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
foreach (var project in sizes.Select(size => new LargeProject(size)))
{
    var (cold, edits) = (ColdBuild.Measure(project), new Edits(project));
    var unrelated = edits.OfCSharp(project.Unrelated, "=> 0", "=> {0}");
    var mapper = edits.OfCSharp(project.Mapper, "limit 0", "limit {0}");
    var xml = edits.OfXml("limit 0", "limit {0}");
    Console.WriteLine(FormattableString.Invariant(
        $"| {project.Size} | {cold.Generator:F1} s | {cold.Analyzers:F1} s | {cold.With:F1} s | {cold.Without:F1} s | {unrelated.Milliseconds:F1} ms | {mapper.Milliseconds:F1} ms | {xml.Milliseconds:F1} ms | {unrelated.Files}, {mapper.Files}, {xml.Files} |"));
}
