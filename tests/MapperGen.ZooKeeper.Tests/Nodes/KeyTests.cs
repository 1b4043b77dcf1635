namespace MapperGen.ZooKeeper.Tests;

public sealed class KeyTests
{
    private const string Url = "url=jdbc:mysql://h/d\n";

    [Theory]
    [InlineData("jdbc-url=jdbc:mysql://h/d\nusername=app\npassword=p\nmaximum-pool-size=7\ndriver-class-name=com.mysql.cj.jdbc.Driver")]
    [InlineData("JDBC-URL: jdbc:mysql://h/d \nUSERNAME app \nPASSWORD=p\nMAXIMUM_POOL_SIZE=7 ")]
    [InlineData("jdbc.url=jdbc\\:mysql\\://h/d\njdbc.user=app\njdbc.password=p\njdbc.maxActive=7")]
    [InlineData(
        "SPRING_DATASOURCE_URL=jdbc:mysql://h/d\nSPRING_DATASOURCE_USERNAME=app\nDB_PASSWORD=p\nSPRING_DATASOURCE_HIKARI_MAXIMUM_POOL_SIZE=7"
    )]
    [InlineData(
        "spring.datasource.hikari.jdbc_url=jdbc:mysql://h/d\nspring.datasource.url=jdbc:mysql://overridden/d\nusername=app\npassword=old\npassword=p\nmaximumPoolSize=7"
    )]
    [InlineData(
        Url
            + "username=app\npassword=p\nmaximum-pool-size=7\nspring.redis.password=other\nspring.redis.url=redis://r\nserver.ssl.enabled=true\nidle-timeout=${idle}"
    )]
    [InlineData(
        "url=jdbc:p6spy:mysql://h/d\ndriver-class-name=com.p6spy.engine.spy.P6SpyDriver\nusername=app\npassword=p\nmaximum-pool-size=7"
    )]
    [InlineData("""{"jdbcUrl": "jdbc:mysql://h/d", "userName": "app", "password": "p", "maximumPoolSize": "7", "driverClassName": null}""")]
    [InlineData(
        """
            // Orders
            {"spring": {"datasource": {"url": "jdbc:mysql://h/d", /* rotated */ "username": "app", "password": "p", "hikari": {"maximum-pool-size": 7,},},},}
            """
    )]
    public void Every_spelling_means_the_same(string node) =>
        Sample.AssertMeans(Provider.MySql, "Server=h;Port=3306;Database=d;User ID=app;Password=p;Maximum Pool Size=7", node);

    [Theory]
    [InlineData("sslMode=VERIFY_IDENTITY")]
    [InlineData("dataSource.sslMode=VERIFY_IDENTITY")]
    [InlineData("ssl.mode=VERIFY_IDENTITY")]
    [InlineData("spring.datasource.hikari.data-source-properties.sslMode=VERIFY_IDENTITY")]
    [InlineData("spring.datasource.druid.connection-properties=druid.stat.mergeSql=true;sslMode=VERIFY_IDENTITY")]
    public void TLS_settings_beside_the_url_count(string line) =>
        Sample.AssertMeans(Provider.MySql, "Server=h;Port=3306;Database=d;SSL Mode=VerifyFull", Url + line);

    [Theory]
    [InlineData("connection-string=Port=1;Host=h", null)]
    [InlineData("ConnectionString=Port=1;Host=h\nProvider=SQLITE", "Sqlite")]
    [InlineData("connection-string=Port=1;Host=h\ndriver-class-name=com.microsoft.sqlserver.jdbc.SQLServerDriver", "SqlServer")]
    [InlineData("connection-string=Port=1;Host=h\nurl=jdbc:mariadb://${host}/d?trustStore=x\npassword=ENC(abc)", "MySql")]
    public void A_connection_string_is_used_as_it_is(string node, string? provider)
    {
        var source = Sample.Read(node);

        Assert.Equal(("Port=1;Host=h", provider), (source.ConnectionString, source.Provider?.ToString()));
    }

    [Fact]
    public void Replicas_are_ordered_by_index_and_inherit_the_keys_of_the_primary()
    {
        var source = Sample.Read(
            Url
                + """
                username=app
                password=p
                sslMode=REQUIRED
                replicas[10].url=jdbc:mysql://late/d
                replicas[10].password=own
                replicas.9.jdbc-url=jdbc:mysql://early/d
                replicas.9.weight=2
                """
        );

        Assert.Equal([2, null], source.Replicas.Select(replica => replica.Weight));
        Sample.AssertSame(
            Provider.MySql,
            "Server=early;Port=3306;Database=d;User ID=app;Password=p;SSL Mode=Required",
            source.Replicas[0].ConnectionString
        );
        Sample.AssertSame(
            Provider.MySql,
            "Server=late;Port=3306;Database=d;User ID=app;Password=own;SSL Mode=Required",
            source.Replicas[1].ConnectionString
        );
    }

    [Theory]
    [InlineData("spring.datasource.one.url=jdbc:mysql://h/d", "a node describes one source")]
    [InlineData(Url + "password=hunter2\nspring.datasource.password=hunter3", "password under two keys")]
    [InlineData(Url + "maximum-pool-size=hunter2", "maximum-pool-size is not a whole number")]
    [InlineData(Url + "maximum-pool-size=0", "maximum-pool-size is not a whole number")]
    [InlineData(Url + "driver-class-name=org.postgresql.Driver", "different databases")]
    [InlineData(Url + "provider=hunter2", "provider is unknown")]
    [InlineData(Url + "password=${DB_PASSWORD:hunter2}", "placeholder")]
    [InlineData(Url + "password=ENC(hunter2)", "encrypted")]
    [InlineData(Url + "connection-properties=config.decrypt=true", "'crypt'")]
    [InlineData(Url + "replicas=jdbc:mysql://r/d", "not a list")]
    [InlineData(Url + "replicas[0].weight=1", "Replica 0: It has no")]
    [InlineData(Url + "replicas[0]=jdbc:postgresql://r/d", "different databases")]
    [InlineData("url=jdbc:oracle:thin:app/hunter2@h:1521:d", "does not start with")]
    [InlineData("connection-string=Host=h\npassword=hunter2", "Move them into it")]
    [InlineData("connection-string=Host=h;Password='hunter2", "keyword=value")]
    [InlineData("connection-string=jdbc:mysql://h/d?password=hunter2", "under the key url")]
    public void An_unclear_node_is_refused(string node, string cause) => Sample.AssertRefused(cause, node);
}
