using Microsoft.Azure.Functions.Worker.Builder;
using Microsoft.Azure.Functions.Worker.Core.FunctionMetadata;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Wakeline.Core;
using Wakeline.Functions;
using Wakeline.Functions.Http;
using Wakeline.Functions.Poller;
using Wakeline.Functions.Telemetry;

// The entry point under Azure's host. The local host, in Wakeline.Cli, shares everything from AddWakeline down.
var builder = FunctionsApplication.CreateBuilder(args);
builder.ConfigureFunctionsWebApplication();
builder.UseMiddleware<GateMiddleware>();
try
{
    builder.Services.AddWakeline(builder.Configuration);
    builder.AddExporters(builder.Configuration, isAzureWorker: true);
}
catch (SettingException problem)
{
    // The host logs what a worker prints before it exits.
    Console.Error.WriteLine($"Error: {problem.Message}");
    return 2;
}

builder.Services.AddSingleton<IFunctionMetadataTransformer>(services => services.GetRequiredService<PollSchedule>());
await builder.Build().RunAsync();
return 0;
