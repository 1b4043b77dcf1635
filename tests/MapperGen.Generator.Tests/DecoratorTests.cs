using System.Globalization;

namespace MapperGen.Generator.Tests;

public class DecoratorTests
{
    [Fact]
    public void A_decorator_passes_on_every_kind_of_member() =>
        Assert.Contains(
            Build
                .Of(
                    """
                    public interface IBase<T> : IDisposable { T? Find(int @lock); }

                    [DataSource("two", Primary = true)]
                    public interface IShop : IBase<string>
                    {
                        event EventHandler? Changed;
                        string this[int index] { get; set; }
                        bool TryFind(string key, out int found, ref long token, params string[] rest);
                        T? Pick<T>(T? token) where T : struct;
                        [Transactional(Propagation = Propagation.Nested, Isolation = System.Data.IsolationLevel.Serializable, Timeout = 5)]
                        ValueTask<int> PayAsync(int token, CancellationToken ct);
                        [Transactional(Distributed = true)]
                        void Pay();
                    }
                    """
                )
                .AssertClean()
                .Files,
            file => file.Contains("Decorator")
        );

    [Theory]
    [InlineData("class Shop { [Transactional] public void Pay() { } }", "only through an interface")]
    [InlineData("interface IShop { [Transactional] static void Pay() { } }", "instance method")]
    [InlineData("interface IShop<T> { [Transactional] void Pay(); }", "generic")]
    [InlineData("interface IShop { [Transactional] IAsyncEnumerable<int> Pay(); }", "after it has returned")]
    [InlineData("interface IShop { [Transactional] void Pay(out int sum); }", "ref, out or span")]
    [InlineData("interface IShop { [DataSource] void Pay(); }", "names no source")]
    [InlineData("[Mapper] partial interface IShop { [Transactional, Select(\"select 1\")] int Pay(); }", "caller's transaction")]
    [InlineData("class Shop { public int Pay([ShardKey] int region) => region; }", "hand-written statement")]
    public void An_attribute_that_can_have_no_effect_is_reported(string source, string reason) =>
        Assert.Contains(
            reason,
            Assert.Single(Build.Of(source).Problems, problem => problem.Id == "MG0006").GetMessage(CultureInfo.InvariantCulture)
        );
}
