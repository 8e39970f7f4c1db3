using Microsoft.Extensions.DependencyInjection;
using Wakeline.Core.Background;
using Wakeline.Core.Channels;
using Wakeline.Core.Channels.Settlement;
using Wakeline.Core.Credentials;
using Wakeline.Core.Database;
using Wakeline.Core.Delivery;
using Wakeline.Core.Delivery.Curl;
using Wakeline.Core.Executions;
using Wakeline.Core.Executions.Outlines;
using Wakeline.Core.Executions.Running;
using Wakeline.Core.FanOuts;
using Wakeline.Core.Keys;
using Wakeline.Core.Keys.Scoped;
using Wakeline.Core.NodeTypes;
using Wakeline.Core.Outbound;
using Wakeline.Core.Overview;
using Wakeline.Core.Signals;
using Wakeline.Core.Telemetry;
using Wakeline.Core.Timers;
using Wakeline.Core.Triggers;
using Wakeline.Core.Triggers.Registering;
using Wakeline.Core.Upkeep;
using Wakeline.Core.Workflows;

namespace Wakeline.Core;

internal static class CoreServices
{
    public static IServiceCollection AddWakelineCore(this IServiceCollection services, Settings settings) => services
        .AddSingleton(settings)
        .AddSingleton<Postgres>()
        .AddSingleton<Horizon>()
        .AddSingleton<Installation>()
        .AddSingleton<Switchboard>()
        .AddSingleton<Hints>()
        .AddSingleton<OutboundClient>()

        .AddSingleton<TokenRenewals>()
        .AddSingleton<CredentialStore>()
        .AddSingleton<CredentialEditor>()
        .AddSingleton<CredentialUsage>()
        .AddSingleton<CredentialTester>()
        .AddSingleton<Authorizations>()

        .AddSingleton<ChannelStore>()
        .AddSingleton<ChannelLists>()
        .AddSingleton<CommandRuns>()
        .AddSingleton<CommandGuard>()
        .AddSingleton<CommandWriter>()
        .AddSingleton<CommandStore>()
        .AddSingleton<Floors>()
        .AddSingleton<Bookmarks>()
        .AddSingleton<Claims>()
        .AddSingleton<Leases>()
        .AddSingleton<PlainSuccesses>()
        .AddSingleton<Settler>()
        .AddSingleton<ReportBatcher>()

        .AddSingleton<Backlog>()
        .AddSingleton<WebhookHandler>()
        .AddSingleton<CurlHandler>()
        .AddSingleton<Courier>()
        .AddSingleton<Deliveries>()
        .AddSingleton<Dispatcher>()

        .AddSingleton<FanOutProgress>()
        .AddSingleton<FanOutStore>()
        .AddSingleton<FanOutResults>()
        .AddSingleton<FanOutChildren>()
        .AddSingleton<FanOutWatch>()

        .AddSingleton<Alarms>()
        .AddSingleton<TimerStore>()
        .AddSingleton<NodeTimerRules>()

        .AddSingleton<WorkflowVersions>()
        .AddSingleton<WorkflowStore>()
        .AddSingleton<WorkflowHosts>()
        .AddSingleton<Deployments>()
        .AddSingleton<Inspections>()
        .AddSingleton<WorkflowSummaries>()
        .AddSingleton<WorkflowPatches>()
        .AddSingleton<StaticData>()
        .AddSingleton<TagStore>()
        .AddSingleton<VariableStore>()

        .AddSingleton<NodeDirectory>()
        .AddSingleton<NodeDocuments>()
        .AddSingleton<OptionLoader>()
        .AddSingleton<ExpressionPreviews>()

        .AddSingleton<ExecutionWriter>()
        .AddSingleton<ExecutionEnder>()
        .AddSingleton<ExecutionStore>()
        .AddSingleton<OutlineReader>()
        .AddSingleton<ExecutionWatch>()
        .AddSingleton<ManualStarts>()
        .AddSingleton<Callbacks>()
        .AddSingleton<Errands>()
        .AddSingleton<ErrandStarts>()
        .AddSingleton<ErrorWorkflows>()
        .AddSingleton<RunServices>()
        .AddSingleton<RunRoom>()
        .AddSingleton<RunBacklog>()
        .AddSingleton<RunStarter>()
        .AddSingleton<Rehearsals>()
        .AddSingleton<Saves>()
        .AddSingleton<Runs>()

        .AddSingleton<Activation>()
        .AddSingleton<WebhookFinder>()
        .AddSingleton<HookCalls>()
        .AddSingleton<Registrar>()
        .AddSingleton<Switchovers>()
        .AddSingleton<WebhookCalls>()
        .AddSingleton<TargetStarts>()
        .AddSingleton<ScheduledStarts>()
        .AddSingleton<ChannelStarts>()
        .AddSingleton<Listeners>()

        .AddSingleton<LiveKeys>()
        .AddSingleton<KeyStore>()
        .AddSingleton<ScopedCommands>()
        .AddSingleton<ScopedWork>()
        .AddSingleton<ScopedFanOuts>()
        .AddSingleton<ScopedTimers>()
        .AddSingleton<ScopedWorkflows>()
        .AddSingleton<ScopedExecutions>()

        .AddSingleton<Sampler>()
        .AddSingleton<History>()
        .AddSingleton<Retention>()
        .AddSingleton<Repairs>()
        .AddSingleton<Readiness>()

        // They stop in the reverse order: first no more claims, then the work under way, then its signals.
        .AddHostedService<MigrationAtStart>()
        .AddHostedService<KeyRotation>()
        .AddHostedService<BacklogGauges>()
        .AddHostedService<NotificationRelay>()
        .AddHostedService(provider => provider.GetRequiredService<Deliveries>())
        .AddHostedService(provider => provider.GetRequiredService<Runs>())
        .AddHostedService(provider => provider.GetRequiredService<Listeners>())
        .AddHostedService(provider => provider.GetRequiredService<Dispatcher>())
        .AddHostedService<RunPump>()
        .AddHostedService<AlarmPump>()
        .AddHostedService<RegistrationPump>()
        .AddHostedService<ListenerPump>()
        .AddHostedService(provider => provider.GetRequiredService<Readiness>());
}
