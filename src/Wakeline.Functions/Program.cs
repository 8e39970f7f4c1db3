using Microsoft.Azure.Functions.Worker.Builder;
using Microsoft.Azure.Functions.Worker.Core.FunctionMetadata;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Wakeline.Functions;
using Wakeline.Functions.Http;
using Wakeline.Functions.Poller;

// The entry point under Azure's host. The local host, in Wakeline.Cli, shares everything from AddWakeline down.
var builder = FunctionsApplication.CreateBuilder(args);
builder.ConfigureFunctionsWebApplication();
builder.UseMiddleware<GateMiddleware>();
builder.Services.AddWakeline(builder.Configuration);
builder.Services.AddSingleton<IFunctionMetadataTransformer>(services => services.GetRequiredService<PollSchedule>());
await builder.Build().RunAsync();
