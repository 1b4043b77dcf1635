using System.Globalization;
using System.Runtime.CompilerServices;

namespace MapperGen.Tests;

internal static class Prerequisite
{
    /// <summary>The variable's value. Without it, a contributor sees a skip and CI a failure.</summary>
    public static string Variable(string name)
    {
        var value = Environment.GetEnvironmentVariable(name);
        Assert.SkipWhen(
            string.IsNullOrEmpty(value) && Environment.GetEnvironmentVariable("CI") != "true",
            $"{name} is not set. See docs/contributing.md."
        );
        Assert.False(string.IsNullOrEmpty(value), $"{name} must be set when CI=true.");
        return value;
    }

    /// <summary>Turkish has a decimal comma and a dotless i; the minus sign and the time separator are made odd too.</summary>
    [ModuleInitializer]
    public static void UseAnAwkwardCulture() =>
        CultureInfo.DefaultThreadCurrentCulture = new CultureInfo("tr-TR")
        {
            NumberFormat = { NegativeSign = "\u2212" },
            DateTimeFormat = { TimeSeparator = "." },
        };
}
