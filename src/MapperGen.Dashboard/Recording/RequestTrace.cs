using System.Runtime.InteropServices;

namespace MapperGen.Dashboard;

/// <summary>The statements of one request, which may run in parallel.</summary>
internal sealed class RequestTrace
{
    private readonly Dictionary<StatementStatistics, (int Calls, TimeSpan Time)> _statements = [];

    public void Add(StatementStatistics statement, TimeSpan duration)
    {
        lock (_statements)
        {
            ref var sum = ref CollectionsMarshal.GetValueRefOrAddDefault(_statements, statement, out _);
            sum = (sum.Calls + 1, sum.Time + duration);
        }
    }

    public KeyValuePair<StatementStatistics, (int Calls, TimeSpan Time)>[] Read()
    {
        lock (_statements)
        {
            return [.. _statements];
        }
    }
}
