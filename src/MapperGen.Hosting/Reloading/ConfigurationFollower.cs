using MapperGen.Execution;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Primitives;

namespace MapperGen.Hosting;

/// <summary>Brings a context in line with its configuration after each reload. Each source goes its own way, so a bad one holds up no other.</summary>
internal sealed partial class ConfigurationFollower(
    Executor executor,
    SettingsReader settings,
    SourceReader reader,
    List<SourceSetting> first,
    string? implied
) : IContextExtension
{
    private readonly Lock _lock = new();
    private readonly Rejections _rejections = new(executor.Logger);
    private readonly Dictionary<string, SourceSetting> _inForce = first.ToDictionary(source => source.Name, SourceTable.Names);
    private readonly Dictionary<string, SourceTrial> _trials = new(SourceTable.Names);
    private readonly HashSet<string> _known = new(first.Select(source => source.Name), SourceTable.Names);

    private SourceTable Sources => executor.Sources;

    public ConfigurationFollower Follow(IConfiguration configuration)
    {
        executor.Background.StartLoop("Following the configuration", async closing =>
        {
            using var subscription = ChangeToken.OnChange(configuration.GetReloadToken, Reload);

            // It may have changed since the first reading.
            Reload();
            await Task.Delay(Timeout.Infinite, closing).ConfigureAwait(false);
        });
        return this;
    }

    public void Start() { }

    public Task<IReadOnlyList<HealthProblem>> FindProblemsAsync(CancellationToken cancellationToken) =>
        Task.FromResult(_rejections.Summaries);

    private static string Part(string name) => $"data source '{name}'";

    [LoggerMessage(30, LogLevel.Information, "New calls use the new setting of data source '{Source}'", EventName = "SourceChanged")]
    private static partial void LogChanged(ILogger logger, string source);

    [LoggerMessage(32, LogLevel.Information, "Data source '{Source}' is removed", EventName = "SourceRemoved")]
    private static partial void LogRemoved(ILogger logger, string source);

    private void Reload()
    {
        lock (_lock)
        {
            var wanted = reader.Names.ToHashSet(SourceTable.Names);
            implied = reader.Implied(settings.DefaultSource.OwnText()) ?? implied;
            if (implied is not null && reader.HasConnectionString(implied))
            {
                wanted.Add(implied);
            }

            _known.UnionWith(wanted);
            foreach (var name in wanted)
            {
                Update(name);
            }

            Guard("MapperGen:DefaultSource", ChooseDefault);

            // A file that is being saved can look empty for a moment, and must not take everything else with it.
            if (_inForce.ContainsKey(Sources.Default.Name) && !wanted.Contains(Sources.Default.Name))
            {
                var awaitsSuccessor = settings.DefaultSource.OwnText() is { } next && _trials.ContainsKey(next);
                EndTrial(Sources.Default.Name);
                _rejections.Set(
                    Part(Sources.Default.Name),
                    awaitsSuccessor
                        ? null
                        : "The configuration has lost the default source. Put it back, or name another in MapperGen:DefaultSource."
                );
                return;
            }

            // A misspelt "Sources" is a fault, and no order to remove them all.
            var isValid = Guard("MapperGen", () => executor.Settings.Current = settings.ReadInto(new MapperOptions()).Settings);
            if (isValid)
            {
                foreach (var name in _known.Except(wanted, SourceTable.Names).ToList())
                {
                    Remove(name);
                }
            }
        }
    }

    private bool Guard(string part, Action apply)
    {
        try
        {
            apply();
            _rejections.Set(part, cause: null);
            return true;
        }
        catch (SettingException fault)
        {
            _rejections.Set(part, fault.Message);
            return false;
        }
    }

    private void ChooseDefault()
    {
        if (settings.DefaultSource.Text() is not { } name)
        {
            return;
        }

        // A source that is still being tried becomes the default once it is accepted.
        if (Sources.Find(name) is { } source)
        {
            Sources.MakeDefault(source.Name);
        }
        else if (!_trials.ContainsKey(name))
        {
            throw new SettingException(settings.DefaultSource, "names no source. Correct it, or list that source under MapperGen:Sources");
        }
    }

    private void Update(string name)
    {
        SourceSetting setting;
        try
        {
            setting = reader.Read(name);
        }
        catch (SettingException fault)
        {
            EndTrial(name);
            _rejections.Set(Part(name), fault.Message);
            return;
        }

        if (setting.IsSameAs(_inForce.GetValueOrDefault(name)))
        {
            EndTrial(name);
            _rejections.Set(Part(name), cause: null);
        }
        else if (!_inForce.ContainsKey(name) && Sources.Find(name) is not null)
        {
            _rejections.Set(Part(name), "Code has added a source of that name. Give one of the two another name.");
        }
        else if (!setting.IsSameAs(_trials.GetValueOrDefault(name)?.Setting))
        {
            EndTrial(name);
            var trial = new SourceTrial(setting, Sources.Factory);
            _trials[name] = trial;
            executor.Background.StartLoop($"Trying {Part(name)}", closing =>
                trial.RunAsync(source => Accept(trial, source), cause => Reject(trial, cause), closing)
            );
        }
    }

    private void Accept(SourceTrial trial, Source source)
    {
        lock (_lock)
        {
            if (!IsRunning(trial))
            {
                source.Retire();
                return;
            }

            Sources.Put([source]);
            _inForce[source.Name] = trial.Setting;
            _trials.Remove(source.Name);

            // The default may have been waiting for this source.
            Reload();
            LogChanged(executor.Logger, source.Name);
        }
    }

    private void Reject(SourceTrial trial, string cause)
    {
        lock (_lock)
        {
            if (IsRunning(trial))
            {
                _rejections.Set(Part(trial.Setting.Name), cause);
            }
        }
    }

    private void Remove(string name)
    {
        EndTrial(name);
        _known.Remove(name);
        _rejections.Set(Part(name), cause: null);
        if (_inForce.Remove(name) && Sources.Find(name) is not null)
        {
            Sources.Remove(name);
            LogRemoved(executor.Logger, name);
        }
    }

    private bool IsRunning(SourceTrial trial) => _trials.GetValueOrDefault(trial.Setting.Name) == trial;

    private void EndTrial(string name)
    {
        if (_trials.Remove(name, out var trial))
        {
            trial.End();
        }
    }
}
