using System.Runtime.InteropServices;
using MapperGen.Cli.Terminal;

namespace MapperGen.Cli.Files;

/// <summary>Writes several files, or none. Each is complete beside its place before any is moved there.</summary>
internal sealed class FileTransaction
{
    private readonly Stack<Action> _undo = new();
    private readonly List<string> _backups = [];
    private readonly string _suffix = $".{Guid.NewGuid().ToString("N")[..8]}.tmp";

    public static void Write(IReadOnlyList<(string Path, string Text)> files)
    {
        // Writing is the last thing that a command does, so Ctrl+C can wait for its end.
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true);
        using var termination = PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal => signal.Cancel = true);
        var transaction = new FileTransaction();
        try
        {
            foreach (var (path, text) in files)
            {
                transaction.Stage(path, text);
            }

            foreach (var (path, _) in files)
            {
                transaction.Replace(path);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            while (transaction._undo.TryPop(out var undo))
            {
                undo();
            }

            throw new ToolException($"Nothing was written. {error.Message}", ExitCode.Files);
        }

        transaction._backups.ForEach(File.Delete);
    }

    private void Stage(string path, string text)
    {
        CreateFolder(Path.GetDirectoryName(path)!);
        using var writer = File.CreateText(path + _suffix);
        _undo.Push(() => File.Delete(path + _suffix));
        writer.Write(text);
    }

    private void Replace(string path)
    {
        if (File.Exists(path))
        {
            var backup = $"{path}.old{_suffix}";
            File.Replace(path + _suffix, path, backup);
            _backups.Add(backup);
            _undo.Push(() => File.Move(backup, path, overwrite: true));
        }
        else
        {
            File.Move(path + _suffix, path);
            _undo.Push(() => File.Delete(path));
        }
    }

    private void CreateFolder(string folder)
    {
        if (!Directory.Exists(folder) && Path.GetDirectoryName(folder) is { } parent)
        {
            CreateFolder(parent);
            Directory.CreateDirectory(folder);
            _undo.Push(() => Directory.Delete(folder));
        }
    }
}
