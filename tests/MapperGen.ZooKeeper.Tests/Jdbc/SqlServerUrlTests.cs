namespace MapperGen.ZooKeeper.Tests;

public sealed class SqlServerUrlTests
{
    [Theory]
    [InlineData("h", "tcp:h")]
    [InlineData("h:1444;", "tcp:h,1444")]
    [InlineData(@"h\SHOP", @"tcp:h\SHOP")]
    [InlineData(@"h\SHOP:1444", "tcp:h,1444")]
    [InlineData("h;instanceName=SHOP", @"tcp:h\SHOP")]
    [InlineData("[::1]:1444", "tcp:::1,1444")]
    [InlineData(";serverName=2001:db8::1;portNumber=1444", "tcp:2001:db8::1,1444")]
    public void Addresses_are_translated(string url, string expected) =>
        Sample.AssertMeans(Provider.SqlServer, $"Data Source={expected}", $"jdbc:sqlserver://{url}");

    [Theory]
    [InlineData("DatabaseName = d ; userName=app;password={a;b}}= }", "Initial Catalog=d;User ID=app;Password='a;b}= '")]
    [InlineData("database=d;sendStringParametersAsUnicode=false;selectMethod=cursor;sslProtocol=TLS", "Initial Catalog=d")]
    [InlineData(
        "encrypt=true;trustServerCertificate=false;hostNameInCertificate=*.example.com",
        "Encrypt=true;Trust Server Certificate=false;Host Name In Certificate=*.example.com"
    )]
    [InlineData("encrypt=strict;serverCertificate=/s.pem", "Encrypt=Strict;Server Certificate=/s.pem")]
    [InlineData("encrypt=false;columnEncryptionSetting=enabled", "Encrypt=false;Column Encryption Setting=Enabled")]
    [InlineData("loginTimeout=30;queryTimeout=-1;socketTimeout=1500", "Connect Timeout=30;Command Timeout=2")]
    [InlineData(
        "applicationName=web;applicationIntent=readonly;multiSubnetFailover=true",
        "Application Name=web;Application Intent=ReadOnly;Multi Subnet Failover=true"
    )]
    [InlineData("integratedSecurity=true;failoverPartner=b", "Integrated Security=true;Failover Partner=b")]
    [InlineData("authentication=ActiveDirectoryMSI;msiClientId=id", "Authentication=Active Directory Managed Identity;User ID=id")]
    public void Parameters_are_translated(string pairs, string expected) =>
        Sample.AssertMeans(Provider.SqlServer, $"Data Source=tcp:h;{expected}", $"jdbc:sqlserver://h;{pairs}");

    [Fact]
    public void Keys_override_the_url() =>
        Sample.AssertMeans(
            Provider.SqlServer,
            "Data Source=tcp:h;User ID=beside;Max Pool Size=7",
            "url=jdbc:sqlserver://h;user=inside\nusername=beside\nmaximum-pool-size=7"
        );

    [Theory]
    [InlineData("h;password={hunter2", "braces")]
    [InlineData("h;password=a;hunter2", "braces")]
    [InlineData("h:hunter2", "malformed host or port")]
    [InlineData("h/d", "malformed host or port")]
    [InlineData("h;trustStore=/t.jks;trustStorePassword=hunter2", "'truststore'")]
    [InlineData("h;sslProtocol=TLSv1.3", "sslProtocol")]
    [InlineData("h;integratedSecurity=true;authenticationScheme=NTLM", "authenticationScheme")]
    public void What_cannot_be_translated_is_refused(string url, string cause) => Sample.AssertRefused(cause, $"jdbc:sqlserver://{url}");

    [Fact]
    public void An_instance_whose_backslash_properties_would_drop_is_refused() =>
        Sample.AssertRefused("single backslash", @"url=jdbc:sqlserver://h\SHOP;password=hunter2");
}
