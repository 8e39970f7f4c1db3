using System.CommandLine;
using Microsoft.Extensions.Configuration;
using Wakeline.Core;
using Wakeline.Workflows.Compiling;
using Wakeline.Workflows.Format;
using Wakeline.Workflows.Running;

namespace Wakeline.Cli.Workflows;

/// <summary><c>wakeline run</c>.</summary>
internal static class RunCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "A workflow, or - for standard input." };
        var input = new Option<string>("--input")
        {
            Description = "A JSON object, or an array of them, for the trigger to emit.",
            HelpName = "FILE",
        };
        var credentials = new Option<string>("--credentials")
        {
            Description = "Credentials, as \"n8n export:credentials --decrypted\" writes them.",
            HelpName = "FILE",
        };
        var json = new Option<bool>("--json") { Description = "Print every node's items as one JSON document." };
        var command = new Command("run", "Run a workflow by hand, with no server.") { file, input, credentials, json };
        command.SetAction((call, cancellation) => RunAsync(
            call.GetRequiredValue(file),
            call.GetValue(input),
            call.GetValue(credentials),
            call.GetValue(json),
            cancellation));
        return command;
    }

    private static async Task<int> RunAsync(
        string file, string? input, string? credentials, bool json, CancellationToken cancellation)
    {
        try
        {
            var settings = new NodeSettings(new ConfigurationBuilder().AddEnvironmentVariables().Build());
            var definition = WorkflowFiles.ReadOne(file);
            var catalog = LocalNodes.For(definition);
            using var workflow = new CompiledWorkflow(definition, catalog, settings.ScriptLimits);
            var request = new RunRequest { Input = input is null ? null : WorkflowFiles.ReadItems(input) };
            var host = LocalCredentials.Equip(LocalHost.Create(settings), credentials, catalog);
            var run = WorkflowRun.Start(workflow, host, request);
            await RunToEndAsync(workflow, run, cancellation);
            RunReport.Print(run.State, json);
            return run.State.Status == RunStatus.Success ? ExitCode.Done : ExitCode.Failed;
        }
        catch (Exception error) when (error is WorkflowFormatException or SettingException)
        {
            RunReport.PrintRefusal(error.Message, json);
            return ExitCode.WrongCall;
        }
    }

    private static async Task RunToEndAsync(CompiledWorkflow workflow, WorkflowRun run, CancellationToken cancellation)
    {
        var state = run.State;
        if (state.Status == RunStatus.Running)
        {
            foreach (var problem in workflow.Problems.Where(problem => problem.PreventsRunning))
            {
                Console.Error.WriteLine($"warning: {problem} This run does not need it.");
            }
        }

        try
        {
            await run.RunThroughWaitsAsync(cancellation);
        }
        catch (OperationCanceledException)
        {
            run.Stop(RunStatus.Canceled, "The run was interrupted.");
        }

        if (state.Status == RunStatus.Waiting)
        {
            run.Stop(RunStatus.Error, "The node waits for a callback, which only a server can take.");
        }
    }
}
