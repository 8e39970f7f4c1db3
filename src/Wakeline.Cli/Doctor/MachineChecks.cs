using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Wakeline.Workflows.Scripting;

namespace Wakeline.Cli.Doctor;

/// <summary>What Wakeline needs of this machine: V8 for scripts, and Node.js for the emulators.</summary>
internal static class MachineChecks
{
    private const int OldestNode = 20;

    public static async Task<Finding[]> RunAsync(Patient patient, CancellationToken cancel) =>
        [await CheckNodeAsync(patient, cancel), CheckV8()];

    private static async Task<Finding> CheckNodeAsync(Patient patient, CancellationToken cancel)
    {
        if (!patient.HasOwnPostgres && !patient.HasOwnStorage)
        {
            return Finding.Skipped("node", "Only the emulators of \"wakeline up\" need Node.js.");
        }

        var version = Programs.Find("node") is { } node ? await AskVersionAsync(node, cancel) : null;
        return version?.Major >= OldestNode
            ? Finding.Ok("node", $"Node.js {version} is on the PATH.")
            : Finding.Failed(
                "node",
                version is null ? "No working Node.js is on the PATH." : $"Node.js {version} is too old.",
                $"Install Node.js {OldestNode} or later, or give both --postgres and --storage.");
    }

    private static async Task<Version?> AskVersionAsync(string node, CancellationToken cancel)
    {
        try
        {
            using var process = Process.Start(Programs.Piped([node, "--version"]))!;
            var printed = await process.StandardOutput.ReadToEndAsync(cancel);
            return Version.TryParse(printed.Trim().TrimStart('v').Split('-')[0], out var version) ? version : null;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    private static Finding CheckV8()
    {
        try
        {
            using var context = new V8Context(ScriptLimits.Default);
            return Finding.Ok("v8", "It starts, and runs the script behind expressions.");
        }
        catch (Exception problem)
        {
            return Finding.Failed(
                "v8",
                $"It does not start, so no expression or Code node can run: {problem.GetBaseException().Message}",
                $"Build Wakeline for {RuntimeInformation.RuntimeIdentifier}. On Linux, V8 needs glibc.");
        }
    }
}
