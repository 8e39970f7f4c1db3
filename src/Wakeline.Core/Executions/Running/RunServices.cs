using Wakeline.Core.Channels.Settlement;
using Wakeline.Core.Database;
using Wakeline.Core.Signals;
using Wakeline.Core.Timers;
using Wakeline.Core.Workflows;

namespace Wakeline.Core.Executions.Running;

/// <summary>The parts of the server that a run works with.</summary>
internal sealed record RunServices(
    Postgres Postgres,
    Switchboard Switchboard,
    Installation Installation,
    WorkflowVersions Versions,
    WorkflowHosts Hosts,
    StaticData StaticData,
    ErrandStarts ErrandStarts,
    ErrorWorkflows ErrorWorkflows,
    NodeTimerRules Timers,
    ExecutionEnder Ender,
    Saves Saves,
    Settler Settler);
