using System.Globalization;

namespace MapperGen.Generator.Tests;

public class CacheSettingTests
{
    [Theory]
    [InlineData("[Cache, Update(\"update t set a = 1 where b = 2\")] int Run();", "only a select")]
    [InlineData("[Cache(Seconds = -1), Select(\"select 1\")] int Run();", "from 0 to 86400")]
    [InlineData("[Cache(Size = 0), Select(\"select 1\")] int Run();", "at least 1")]
    public void An_attribute_that_cannot_work_is_reported(string method, string reason) =>
        Assert.Contains(
            reason,
            Assert
                .Single(Build.Of($"[Mapper] partial interface IShop {{ {method} }}").Problems, problem => problem.Id == "MG0006")
                .GetMessage(CultureInfo.InvariantCulture)
        );

    [Theory]
    [InlineData("<cache size='many'/>", "size must be a whole number")]
    [InlineData("<cache flushInterval='0'/>", "flushInterval must be a whole number")]
    [InlineData("<cache-ref namespace='Missing'/>", "no mapper file with a <cache>")]
    [InlineData("<cache-ref namespace='Shop'/>", "no mapper file with a <cache>")]
    public void A_tag_that_cannot_work_is_reported(string tag, string reason)
    {
        var build = Build.WithXml(
            "[Mapper] partial interface IShop { int Run(); }",
            [$"<mapper namespace='Shop'>{tag}<select id='run'>select 1</select></mapper>"]
        );

        Assert.Contains(reason, Assert.Single(build.Problems, problem => problem.Id == "MG0302").GetMessage(CultureInfo.InvariantCulture));
    }
}
