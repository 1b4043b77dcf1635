using Npgsql;

namespace MapperGen.ZooKeeper.Tests;

public sealed class PostgreSqlUrlTests
{
    [Theory]
    [InlineData("shop", "Host=localhost;Port=5432;Database=shop")]
    [InlineData("//h/", "Host=h;Port=5432")]
    [InlineData("//[::1]:5433/my%20shop", "Host=::1;Port=5433;Database=my shop")]
    [InlineData(
        "//a,[::1]:5433/d?targetServerType=master&loadBalanceHosts=true",
        "Host=a:5432,[::1]:5433;Database=d;Target Session Attributes=primary;Load Balance Hosts=true"
    )]
    [InlineData("//a,b/d?targetServerType=preferSecondary", "Host=a:5432,b:5432;Database=d;Target Session Attributes=prefer-standby")]
    [InlineData("//h/d?targetServerType=primary", "Host=h;Port=5432;Database=d")]
    public void Addresses_are_translated(string url, string expected)
    {
        Sample.AssertMeans(Provider.PostgreSql, expected, $"jdbc:postgresql:{url}");

        // A data source checks more than the builder does, and connects to nothing until asked.
        NpgsqlDataSource.Create(Sample.Read($"jdbc:postgresql:{url}").ConnectionString).Dispose();
    }

    [Theory]
    [InlineData("user=app&password=a%26b+c", "Username=app;Password=a&b c")]
    [InlineData(
        "currentSchema=shop,public&ApplicationName=web&options=-c%20jit=off",
        "Search Path=shop,public;Application Name=web;Options='-c jit=off'"
    )]
    [InlineData("connectTimeout=5000&socketTimeout=60&tcpKeepAlive=true", "Timeout=1024;Command Timeout=60;Tcp Keepalive=true")]
    [InlineData("reWriteBatchedInserts=true&stringtype=unspecified&prepareThreshold=0", "")]
    [InlineData("ssl=true", "SSL Mode=VerifyFull")]
    [InlineData("ssl", "SSL Mode=VerifyFull")]
    [InlineData("ssl=false", "")]
    [InlineData("ssl=true&sslmode=require", "SSL Mode=Require")]
    [InlineData("ssl=true&sslfactory=org.postgresql.ssl.NonValidatingFactory", "SSL Mode=Require")]
    [InlineData("sslmode=require&sslfactory=org.postgresql.ssl.DefaultJavaSSLFactory", "SSL Mode=VerifyCA")]
    [InlineData(
        "sslmode=verify-ca&sslrootcert=/ca.pem&sslcert=/c.pem&sslkey=/k.pem&sslpassword=p",
        "SSL Mode=VerifyCA;Root Certificate=/ca.pem;SSL Certificate=/c.pem;SSL Key=/k.pem;SSL Password=p"
    )]
    [InlineData("sslcert=/ignored.crt&sslkey=/client.PFX&sslpassword=p", "SSL Certificate=/client.PFX;SSL Password=p")]
    [InlineData(
        "channelBinding=require&gssEncMode=require&sslNegotiation=direct",
        "Channel Binding=Require;GSS Encryption Mode=Require;SSL Negotiation=Direct"
    )]
    public void Parameters_are_translated(string query, string expected) =>
        Sample.AssertMeans(Provider.PostgreSql, $"Host=h;Port=5432;Database=d;{expected}", $"jdbc:postgresql://h/d?{query}");

    [Theory]
    [InlineData("username=other\npassword=p\nmaximum-pool-size=7", "Search Path=s;Password=p;Maximum Pool Size=7")]
    [InlineData("spring.datasource.hikari.schema=Shop", "Search Path='\"Shop\"'")]
    [InlineData("spring.datasource.schema=classpath:schema.sql", "Search Path=s")]
    public void Keys_fill_in_for_the_url(string keys, string expected) =>
        Sample.AssertMeans(
            Provider.PostgreSql,
            $"Host=h;Port=5432;Database=d;Username=app;{expected}",
            $"url=jdbc:postgresql://h/d?user=app&currentSchema=s\n{keys}"
        );

    [Theory]
    [InlineData("//app:hunter2@h/d", "malformed host or port")]
    [InlineData("//h/d;password=hunter2", "database name")]
    [InlineData("//h/d?password=hunter2%", "%25")]
    [InlineData("//h/d?sslmode=hunter2", "verify-full")]
    [InlineData("//h/d?sslmdoe=require", "'ssl'")]
    [InlineData("//h/d?sslfactory=com.example.Pinning", "sslfactory")]
    [InlineData("//h/d?sslrootcert=classpath:ca.pem", "needs a file")]
    [InlineData("//h/d?sslcert=/c.crt&sslkey=/k.pk8", "DER format")]
    [InlineData("//h/d?sslcert=/c.der&sslkey=/k.pem", "DER format")]
    [InlineData("//h/d?sslkey=/client.p12", "only from a .pfx")]
    [InlineData("//h/d?connectTimeout=5s", "connectTimeout is not a whole number")]
    public void What_cannot_be_translated_is_refused(string url, string cause) => Sample.AssertRefused(cause, $"jdbc:postgresql:{url}");
}
