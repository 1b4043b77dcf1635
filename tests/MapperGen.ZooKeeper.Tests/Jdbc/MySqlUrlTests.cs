namespace MapperGen.ZooKeeper.Tests;

public sealed class MySqlUrlTests
{
    [Theory]
    [InlineData("mysql:///", "Server=localhost;Port=3306")]
    [InlineData("mysql://[::1]:3307/d", "Server=::1;Port=3307;Database=d")]
    [InlineData("mysql://app:a%40b@h/d?user=other", "Server=h;Port=3306;Database=d;User ID=app;Password=a@b")]
    [InlineData("mysql://a:3306,b/d?failOverReadOnly=false", "Server=a,b;Port=3306;Database=d;Load Balance=FailOver")]
    [InlineData("mysql://a,b/d?failOverReadOnly=true", "Server=a;Port=3306;Database=d")]
    [InlineData("mysql://a,b:3307/d", "Server=a;Port=3306;Database=d")]
    [InlineData("mariadb://a,b/d", "Server=a,b;Port=3306;Database=d;Load Balance=FailOver")]
    [InlineData("mariadb:sequential://a,b/d", "Server=a,b;Port=3306;Database=d;Load Balance=FailOver")]
    [InlineData("mariadb:failover://a,b/d", "Server=a,b;Port=3306;Database=d;Load Balance=RoundRobin")]
    [InlineData("mysql:loadbalance://a,b/d", "Server=a,b;Port=3306;Database=d;Load Balance=RoundRobin")]
    public void Addresses_are_translated(string url, string expected) => Sample.AssertMeans(Provider.MySql, expected, $"jdbc:{url}");

    [Theory]
    [InlineData(
        "mysql",
        "useUnicode=true&characterEncoding=utf8&serverTimezone=GMT%2B8&rewriteBatchedStatements=true&useAffectedRows=true",
        ""
    )]
    [InlineData(
        "mysql",
        "connectTimeout=1&amp;socketTimeout=60000&useCompression=true",
        "Connection Timeout=1;Default Command Timeout=60;Use Compression=true"
    )]
    [InlineData("mysql", "password=a%26b", "Password=a&b")]
    [InlineData("mariadb", "password=100%+", "Password=100%+")]
    [InlineData("mysql", "useSSL=false&allowPublicKeyRetrieval=true", "SSL Mode=None;Allow Public Key Retrieval=true")]
    [InlineData("mysql", "useSSL=true", "SSL Mode=Required")]
    [InlineData("mysql", "requireSSL=true", "SSL Mode=Required")]
    [InlineData("mysql", "useSSL=true&verifyServerCertificate=true", "SSL Mode=VerifyCA")]
    [InlineData(
        "mysql",
        "useSSL=false&sslMode=VERIFY_IDENTITY&tlsVersions=TLSv1.2,TLSv1.3",
        "SSL Mode=VerifyFull;TLS Version=TLS 1.2,TLS 1.3"
    )]
    [InlineData("mariadb", "useSsl=true", "SSL Mode=VerifyFull")]
    [InlineData("mariadb", "useSsl=true&disableSslHostnameVerification=true", "SSL Mode=VerifyCA")]
    [InlineData("mariadb", "useSsl=true&trustServerCertificate=true", "SSL Mode=Required")]
    [InlineData("mariadb", "sslMode=trust", "SSL Mode=Required")]
    [InlineData("mariadb", "sslMode=verify-ca&serverSslCert=/ca.pem", "SSL Mode=VerifyCA;SSL CA=/ca.pem")]
    public void Parameters_are_translated(string scheme, string query, string expected) =>
        Sample.AssertMeans(Provider.MySql, $"Server=h;Port=3306;Database=d;{expected}", $"jdbc:{scheme}://h/d?{query}");

    [Theory]
    [InlineData("com.mysql.cj.jdbc.Driver", "User ID=beside;SSL Mode=Required")]
    [InlineData("org.mariadb.jdbc.Driver", "User ID=inside;SSL Mode=VerifyFull")]
    public void The_driver_class_decides_what_a_mysql_url_means(string driver, string expected) =>
        Sample.AssertMeans(
            Provider.MySql,
            $"Server=h;Port=3306;Database=d;{expected}",
            $"url=jdbc:mysql://h/d?user=inside&useSSL=true\nusername=beside\ndriver-class-name={driver}"
        );

    [Fact]
    public void A_replication_url_lists_the_primary_and_then_its_replicas()
    {
        var source = Sample.Read("jdbc:mysql:replication://a,b:3307/d?user=app");

        Sample.AssertSame(Provider.MySql, "Server=a;Port=3306;Database=d;User ID=app", source.ConnectionString);
        Sample.AssertSame(Provider.MySql, "Server=b;Port=3307;Database=d;User ID=app", Assert.Single(source.Replicas).ConnectionString);
    }

    [Theory]
    [InlineData("mysql://a:1,b:2/d?failOverReadOnly=false", "different ports")]
    [InlineData("mysql://app:12/hunter2@h/d", "database name")]
    [InlineData("mysql://app:12?hunter2@h/d", "percent-encode")]
    [InlineData("mysql://app:hunter2@a,app:hunter2@b/d", "more than one @")]
    [InlineData("mysql://address=(host=h)(password=hunter2)/d", "malformed host or port")]
    [InlineData("mariadb:aurora://h/d", "mode")]
    [InlineData("mysql://h/d?useSSL=hunter2", "neither true nor false")]
    [InlineData("mysql://h/d?trustCertificateKeyStoreUrl=file:/t.jks&trustCertificateKeyStorePassword=hunter2", "'keystore'")]
    [InlineData("mysql://h/d?tlsVersions=SSLv3", "TLS versions")]
    public void What_cannot_be_translated_is_refused(string url, string cause) => Sample.AssertRefused(cause, $"jdbc:{url}");
}
