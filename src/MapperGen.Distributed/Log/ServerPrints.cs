using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;
using MapperGen.Infrastructure;

namespace MapperGen.Distributed;

/// <summary>
/// Short names for the servers behind sources. A decision lists them and not the sources' names, so that it is
/// removed only by an instance that has seen those very servers, however its sources have been repointed.
/// </summary>
internal sealed class ServerPrints
{
    private readonly ConditionalWeakTable<Source, string> _known = [];

    public async ValueTask<string> OfAsync(Link link, Io io) => _known.TryGetValue(link.Source, out var print) ? print : await AskAsync(link, io).ConfigureAwait(false);

    public async ValueTask<string> AskAsync(Link link, Io io)
    {
        var rows = await link.ReadAsync(RawSql.Trust(link.Database.TwoPhase!.IdentityQuery), io).ConfigureAwait(false);
        var print = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(rows[0][0])), 0, 8);
        _known.AddOrUpdate(link.Source, print);
        return print;
    }
}
