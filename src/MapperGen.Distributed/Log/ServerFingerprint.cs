using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using MapperGen.Infrastructure;

namespace MapperGen.Distributed;

/// <summary>
/// Short names for the server behind a connection. A decision is removed only by an instance that has seen the very servers which
/// held its branches. A server's own identity cannot show that, because a copy of its files has the same.
/// </summary>
/// <param name="Identity">The database and all its copies. Decisions of format 1 list only this.</param>
/// <param name="Process">The running server, by whatever address it is reached. It changes at a restart.</param>
/// <param name="Place">The database as one source reaches it. It outlasts a restart, and a failover behind the same address.</param>
internal sealed record ServerFingerprint(string Identity, string Process, string Place)
{
    private const char Separator = '.';

    /// <summary>What a decision stores for a branch on this server.</summary>
    public string Entry => $"{Process}{Separator}{Place}";

    /// <summary>The answer is never kept, since the source's next connection may reach another server.</summary>
    public static async ValueTask<ServerFingerprint> AskAsync(PrimaryConnection connection, Io io)
    {
        var rows = await connection.ReadAsync(RawSql.Trust(connection.Database.TwoPhase!.IdentityQuery), io).ConfigureAwait(false);
        var identity = rows[0][0];
        var process = rows[0][1];
        var address = connection.Database.Address;
        return new ServerFingerprint(
            Convert.ToHexStringLower(Hash(identity), 0, 8),
            ShortHash(identity, process),
            ShortHash(identity, connection.Source.Name.ToUpperInvariant(), address.Host, $"{address.Port}", address.Database)
        );
    }

    /// <summary>Whether this is the server that a decision's entry names, and no mere copy of it.</summary>
    public bool IsNamedBy(string entry) => entry.Split(Separator) is [var process, var place] && (process == Process || place == Place);

    private static byte[] Hash(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));

    private static string ShortHash(params string?[] parts) => Base64Url.EncodeToString(Hash(string.Join('\n', parts)).AsSpan(0, 6));
}
