namespace MapperGen.Failure.Tests.Distributed;

public sealed class SoakTests(ITestOutputHelper output)
{
    /// <summary>MAPPERGEN_KILLS sets the length. It goes on past that until recovery has had work of both kinds.</summary>
    [Fact]
    public async Task Two_instances_that_are_killed_at_random_lose_no_money_and_no_acknowledged_transfer()
    {
        var leastKills = int.Parse(Environment.GetEnvironmentVariable("MAPPERGEN_KILLS") ?? "6", provider: null);
        var random = new Random(7);
        await using var bank = await Bank.OpenAsync();
        List<TellerProcess> all = [new("forever", bank), new("forever", bank)];
        var running = all.ToArray();
        try
        {
            for (
                var kills = 0;
                kills < leastKills || (kills < leastKills + 100 && (Count("committed") == 0 || Count("rolled back") == 0));
                kills++
            )
            {
                var victim = random.Next(running.Length);
                await Eventually.TrueAsync(() => IsAtWork(running[victim]));
                await Task.Delay(random.Next(500));
                running[victim].AssertRunning();
                await running[victim].KillAsync();
                all.Add(running[victim] = new("forever", bank));
            }

            await Task.WhenAll(running.Select(teller => teller.KillAsync()));
            var last = await bank.RecoverAsync();
            var (committed, rolledBack) = (Count("committed") + last.Committed, Count("rolled back") + last.RolledBack);
            var acknowledged = all.SelectMany(teller => teller.Acknowledged).ToList();

            Assert.Empty(acknowledged.Except(await bank.AuditAsync()));
            Assert.True(committed > 0 && rolledBack > 0, $"Recovery committed {committed} branches and rolled back {rolledBack}.");
            output.WriteLine(
                $"{all.Count} kills, {acknowledged.Count} acknowledged transfers; recovery committed {committed} branches and rolled back {rolledBack}."
            );
        }
        finally
        {
            all.ForEach(teller => teller.Dispose());
        }

        int Count(string action) => all.Sum(teller => teller.Count($"Recovery has {action}"));
    }

    private static bool IsAtWork(TellerProcess teller)
    {
        teller.AssertRunning();
        return teller.Acknowledged.Any();
    }
}
