namespace MapperGen.Cli.Files;

/// <summary><paramref name="Path"/> is relative to the output folder, with forward slashes.</summary>
internal sealed record GeneratedFile(string Path, string Text);

internal enum FileState
{
    New,
    Changed,
    Unchanged,

    /// <summary>The user has changed it, and the tool has nothing new for it.</summary>
    Edited,

    /// <summary>Both have changed it, or the tool never wrote it.</summary>
    Conflict,

    /// <summary>An earlier run wrote it, and this one does not.</summary>
    Stale,
}

/// <summary><paramref name="Before"/> is what the folder holds, and <paramref name="After"/> what the tool made.</summary>
internal sealed record PlannedFile(string Path, FileState State, string Before, string After);

/// <summary>What writing some files into a folder would do to each.</summary>
internal sealed class WritePlan
{
    private readonly string _folder;
    private readonly Manifest _manifest;

    public WritePlan(string folder, IReadOnlyList<GeneratedFile> files, bool force)
    {
        _folder = folder;
        _manifest = Manifest.Read(folder);
        var stale = _manifest.Files.Keys.Except(files.Select(file => file.Path)).Where(path => File.Exists(FullPath(path)));
        Files =
        [
            .. files
                .Select(file => Plan(file, force))
                .Concat(stale.Select(path => new PlannedFile(path, FileState.Stale, "", "")))
                .OrderBy(file => file.Path, StringComparer.Ordinal),
        ];
    }

    public List<PlannedFile> Files { get; }

    public void Apply()
    {
        var manifest = Manifest.Empty;
        foreach (var file in Files)
        {
            // A file that this run leaves out keeps the hash of the run that wrote it.
            var isLeftOut = file.State is FileState.Conflict or FileState.Stale;
            var hash = isLeftOut ? _manifest.Files.GetValueOrDefault(file.Path) : Manifest.Hash(file.After);
            if (hash is not null)
            {
                manifest.Files[file.Path] = hash;
            }
        }

        var writes = Files
            .Where(file => file.State is FileState.New or FileState.Changed)
            .Select(file => (FullPath(file.Path), file.After))
            .ToList();
        if (manifest.ToJson() != _manifest.ToJson())
        {
            writes.Add((FullPath(Manifest.FileName), manifest.ToJson()));
        }

        FileTransaction.Write(writes);
    }

    private PlannedFile Plan(GeneratedFile file, bool force)
    {
        if (!File.Exists(FullPath(file.Path)))
        {
            return new(file.Path, FileState.New, "", file.Text);
        }

        var before = TextFile.TryRead(FullPath(file.Path)) ?? "";
        var written = _manifest.Files.GetValueOrDefault(file.Path);
        return new(file.Path, StateOf(before, file.Text, written, force), before, file.Text);
    }

    private static FileState StateOf(string before, string after, string? writtenHash, bool force)
    {
        if (before == after)
        {
            return FileState.Unchanged;
        }

        var isUntouched = Manifest.Hash(before) == writtenHash;
        if (force || isUntouched)
        {
            return FileState.Changed;
        }

        return Manifest.Hash(after) == writtenHash ? FileState.Edited : FileState.Conflict;
    }

    private string FullPath(string path) => Path.Combine(_folder, path);
}
