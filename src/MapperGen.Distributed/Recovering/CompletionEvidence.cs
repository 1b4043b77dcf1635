namespace MapperGen.Distributed;

/// <summary>
/// Says which decisions are needed no more. A branch that turns up without its decision is rolled back,
/// so a decision stays until each of its branches is known to be finished.
/// </summary>
/// <param name="first">What the sources listed after the decisions were read.</param>
/// <param name="last">What they listed after recovery had done its work.</param>
internal sealed class CompletionEvidence(Listing[] first, Listing[] last)
{
    private readonly List<ServerFingerprint> _reached = [.. last.Select(listing => listing.Server).OfType<ServerFingerprint>()];
    private readonly HashSet<string> _open = [.. last.SelectMany(listing => listing.Branches).Select(branch => branch.Transaction)];

    private bool AllSourcesAnswered => _reached.Count == last.Length;

    public bool IsFinished(Decision decision) =>
        !_open.Contains(decision.Transaction)
        && decision.Servers.Index().All(entry => HasSeenServer(decision.Transaction, branchNumber: entry.Index + 1, entry.Item));

    private bool HasSeenServer(string transaction, int branchNumber, string entry)
    {
        if (_reached.Exists(server => server.IsNamedBy(entry)))
        {
            return true;
        }

        // What follows cannot tell a server from its copy, and a source that did not answer may be the other one.
        if (!AllSourcesAnswered)
        {
            return false;
        }

        return _reached.Exists(server => server.Identity == entry) || HasSeenBranchGo(transaction, branchNumber);
    }

    /// <summary>This recognises a server that has restarted, and that this instance reaches by another address than the coordinator did.</summary>
    private bool HasSeenBranchGo(string transaction, int branchNumber) =>
        first
            .Where(listing => listing.Branches.Exists(branch => branch.Transaction == transaction && branch.Number == branchNumber))
            .Any(holder => _reached.Exists(server => server.Process == holder.Server!.Process));
}
