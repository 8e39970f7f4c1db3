using System.CommandLine;
using System.Text;
using System.Text.Json.Nodes;
using Wakeline.Workflows;
using Wakeline.Workflows.Format;
using Wakeline.Workflows.Patching;

namespace Wakeline.Cli.Workflows;

/// <summary><c>wakeline patch</c>.</summary>
internal static class PatchCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "A workflow, or - for standard input." };
        var patch = new Argument<string>("PATCH")
        {
            Description = "A file with a list of operations or {\"ops\": [...]}, or - for standard input.",
        };
        var dryRun = new Option<bool>("--dry-run") { Description = "Print the changes and the problems as well." };
        var json = new Option<bool>("--json") { Description = "Print a failure as one JSON document too." };
        var command = new Command("patch", "Print a workflow with a patch applied.") { file, patch, dryRun, json };
        command.SetAction(call =>
        {
            try
            {
                Print(Apply(call.GetRequiredValue(file), call.GetRequiredValue(patch), call.GetValue(dryRun)));
                return ExitCode.Done;
            }
            catch (Exception fault) when (fault is PatchException or WorkflowFormatException or CliException)
            {
                Report(fault, call.GetValue(json));
                return fault is WorkflowFormatException ? ExitCode.WrongCall : ExitCode.Failed;
            }
        });
        return command;
    }

    private static JsonObject Apply(string file, string patchFile, bool dryRun)
    {
        var before = WorkflowFiles.ReadOne(file);
        var patch = WorkflowFiles.Read(patchFile, Limits.WorkflowFileBytes, ReadPatch);
        if (patch.VersionId is { } expected && expected != Js.AsString(before.ToJson()["versionId"]))
        {
            throw new CliException(
                $"{file} is not the version {expected} that the patch is for. Make it anew, or drop its versionId.");
        }

        var after = WorkflowPatch.Apply(before, patch.Operations);
        return dryRun || patch.DryRun ? PatchPreview.Of(before, after, LocalNodes.Catalog) : after.ToJson();
    }

    private static (JsonArray Operations, string? VersionId, bool DryRun) ReadPatch(JsonNode? file)
    {
        if (file is JsonArray operations)
        {
            return (operations, null, false);
        }

        var fields = file is JsonObject body && body["ops"] is JsonArray
            ? new Fields(body, "").Only("ops", "versionId", "dryRun", "workflowId")
            : throw new WorkflowFormatException("A patch must be a list of operations or {\"ops\": […]}.");
        return (fields.Array("ops"), fields.Text("versionId"), fields.Flag("dryRun"));
    }

    private static void Report(Exception fault, bool json)
    {
        if (!json)
        {
            Console.Error.WriteLine(fault.Message);
            return;
        }

        var report = new JsonObject { ["error"] = fault.Message };
        if (fault is PatchException failed)
        {
            report["opIndex"] = failed.OpIndex;
            report["opType"] = failed.OpType;
            report["target"] = failed.Target;
            report["cause"] = failed.Cause;
        }

        Print(report);
    }

    private static void Print(JsonObject document)
    {
        using var output = Console.OpenStandardOutput();
        output.Write(Encoding.UTF8.GetBytes(Js.Stringify(document, indent: 2) + "\n"));
    }
}
