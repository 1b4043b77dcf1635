using System.Data.Common;

namespace MapperGen.Providers;

/// <summary>The server's answer to a statement that its driver has cancelled for taking too long.</summary>
internal sealed class OverdueException(DbException answer) : DbException(answer.Message, new TimeoutException(answer.Message, answer));
