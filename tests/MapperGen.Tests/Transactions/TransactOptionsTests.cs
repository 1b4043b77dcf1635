using System.Data;

namespace MapperGen.Tests.Transactions;

public class TransactOptionsTests
{
    [Fact]
    public void An_unknown_propagation_is_refused() => AssertRefused("Propagation", () => new() { Propagation = (Propagation)99 });

    [Theory, InlineData(IsolationLevel.Chaos), InlineData((IsolationLevel)99)]
    public void Chaos_or_an_unknown_isolation_level_is_refused(IsolationLevel level) =>
        AssertRefused("Isolation", () => new() { Isolation = level });

    [Theory, InlineData(-1), InlineData(0), InlineData(25)]
    public void A_timeout_must_be_above_zero_and_at_most_24_days(int days) =>
        AssertRefused("Timeout", () => new() { Timeout = TimeSpan.FromDays(days) });

    [Fact]
    public void A_negative_number_of_retries_is_refused() => AssertRefused("MaxRetries", () => new() { MaxRetries = -1 });

    private static void AssertRefused(string setting, Func<TransactOptions> create) =>
        Assert.Equal(setting, Assert.Throws<ArgumentOutOfRangeException>(create).ParamName);
}
