using System.CommandLine;
using Wakeline.Faults;

var seed = new Option<int>("--seed")
{
    Description = "Fixes the schedule of faults and the mix of requests.",
    DefaultValueFactory = _ => 1,
};
var isShort = new Option<bool>("--short") { Description = "Deal every kind of fault, in about a minute." };
var breaksFencing = new Option<bool>("--break-fencing")
{
    Description = "Keep lease tokens from changing, by a trigger in the database. The audit must then fail.",
};
var command = new RootCommand("Runs a load on two instances under faults, and audits the outcome.")
{
    seed, isShort, breaksFencing,
};
command.SetAction(async (call, cancel) =>
{
    var run = new FaultRun(call.GetValue(seed), call.GetValue(isShort), call.GetValue(breaksFencing));
    return await run.RunAsync(cancel) ? 0 : 1;
});

// After Ctrl-C there must be time to end the servers, a frozen one above all.
return await command.Parse(args).InvokeAsync(new() { ProcessTerminationTimeout = TimeSpan.FromMinutes(1) });
