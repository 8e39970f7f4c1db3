using Wakeline.Core.Channels;
using Wakeline.Core.Channels.Settlement;
using Wakeline.Core.Executions;
using Wakeline.Core.Workflows;
using Wakeline.Workflows;

namespace Wakeline.Core.Triggers;

/// <summary>A trigger that takes the commands of one of the server's own channels.</summary>
internal sealed record Subscription(Listener Listener, WorkflowVersion Version, ClaimRequest Request)
{
    /// <summary>A command that the trigger cannot take fails alone, and does not hold up those behind it.</summary>
    public (Report Report, NewExecution? Run) Take(Claimed claimed)
    {
        try
        {
            return (new HandOver(claimed.Lease), RunFor(claimed));
        }
        catch (Exception problem)
        {
            return (new LeaseResult(claimed.Lease, Outcome.TriggerFailure(problem.Message)), null);
        }
    }

    private NewExecution RunFor(Claimed claimed)
    {
        var trigger = (ChannelTrigger)Version.Compiled[Listener.Node].Implementation!;
        var item = trigger.ToItem(Json.ReadStored(RawJson.Of(claimed.Command).Text)!.AsObject());
        return new NewExecution(Version, Modes.Trigger, Listener.Node, [item])
        {
            Command = claimed.CallbackToken,
            TraceParent = claimed.TraceParent,
        };
    }
}
