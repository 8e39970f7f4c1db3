using Microsoft.Extensions.Configuration;
using Npgsql;

namespace Wakeline.Core.Tests;

public class SettingsTests
{
    [Theory]
    [InlineData("WAKELINE_POSTGRES", "")]
    [InlineData("WAKELINE_POSTGRES", "mysql://u:hunter2@h/d")]
    [InlineData("WAKELINE_POSTGRES", "postgres://u:hunter2@h/d?colour=blue")]
    [InlineData("WAKELINE_POSTGRES", "Password=hunter2")]
    [InlineData("WAKELINE_PUBLIC_URL", "example.test")]
    [InlineData("WAKELINE_ALLOW_NETWORKS", "intranet")]
    [InlineData("WAKELINE_SIGNING_SECRET", "hunter2")]
    [InlineData("WAKELINE_MAX_BODY_MB", "lots")]
    [InlineData("WAKELINE_RETENTION_DAYS", "0")]
    [InlineData("WAKELINE_SCRIPT_BUSY_SECONDS", "soon")]
    [InlineData("WAKELINE_TIME_ZONE", "Mars/Olympus")]
    [InlineData("WAKELINE_FAST_PATH", "maybe")]
    public void A_wrong_setting_is_named_and_no_secret_is_repeated(string name, string value)
    {
        var message = Assert.Throws<SettingException>(() => With(name, value)).Message;
        Assert.StartsWith(name, message);
        Assert.DoesNotContain("hunter2", message);
    }

    [Theory]
    [InlineData("postgresql://a%40b:p%3B%40ss@db.test:6432/my%20db?sslmode=verify-full&application_name=mine")]
    [InlineData(
        "Server=db.test;Port=6432;User Id=a@b;Password='p;@ss';Database=my db;SslMode=VerifyFull;ApplicationName=mine")]
    public void A_URL_and_keywords_mean_the_same(string connection)
    {
        var read = new NpgsqlConnectionStringBuilder(With("WAKELINE_POSTGRES", connection).Postgres);
        Assert.Equal(
            ("db.test", 6432, "a@b", "p;@ss", "my db", SslMode.VerifyFull, "mine"),
            (read.Host, read.Port, read.Username, read.Password, read.Database, read.SslMode, read.ApplicationName));
    }

    [Theory]
    [InlineData("WEBSITE_HOSTNAME", "app.example.test", "https://app.example.test/")]
    [InlineData("WEBSITE_HOSTNAME", "localhost:7071", "http://localhost:7071/")]
    [InlineData("WAKELINE_PUBLIC_URL", "https://example.test/wakeline", "https://example.test/wakeline/")]
    public void The_public_URL_comes_from_the_setting_or_from_Azure(string name, string value, string url) =>
        Assert.Equal(url, With(name, value).Nodes.PublicUrl?.AbsoluteUri);

    [Fact]
    public void A_script_limit_is_read_from_its_setting() =>
        Assert.Equal(64, With("WAKELINE_SCRIPT_MEMORY_MB", "64").Nodes.ScriptLimits.MemoryMegabytes);

    private static Settings With(string name, string value) => new(new ConfigurationBuilder()
        .AddInMemoryCollection(new Dictionary<string, string?> { ["WAKELINE_POSTGRES"] = "Host=h", [name] = value })
        .Build());
}
