using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Wakeline.Nodes.Tests.SendEmail;

namespace Wakeline.EndToEnd.Tests.Nodes;

public class CertificateTests(Services services) : OnSharedServer(services)
{
    [Fact]
    public async Task Only_the_request_that_allows_it_gets_past_an_untrusted_certificate()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseKestrelHttpsConfiguration().ConfigureKestrel(kestrel =>
            kestrel.Listen(IPAddress.Loopback, 0, listener => listener.UseHttps(SelfSigned.Certificate)));
        await using var outside = builder.Build();
        outside.Run(http => http.Response.WriteAsJsonAsync(new { }));
        await outside.StartAsync();
        var url = outside.Urls.Single();
        var flow = Flow.Manual()
            .Then("Old", "httpRequest", 1, new { url, allowUnauthorizedCerts = true })
            .Then("Lax", "httpRequest", 4.2, new { url, options = new { allowUnauthorizedCerts = true } })
            .Then("Strict", "httpRequest", 4.2, new { url });

        var run = await Api.RunAsync(await Api.PublishAsync(flow));

        Assert.Equal("Strict", run.Text("failedNode"));
        Assert.Contains("certificate", run.Text("error"));
    }
}
