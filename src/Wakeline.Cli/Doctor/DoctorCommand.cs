using System.CommandLine;
using System.Text.Json;
using Microsoft.Extensions.Configuration;
using Wakeline.Cli.Remote;
using Wakeline.Core;

namespace Wakeline.Cli.Doctor;

/// <summary><c>wakeline doctor</c>.</summary>
internal static class DoctorCommand
{
    public static Command Create()
    {
        var data = Inputs.Option<string>("--data", "DIR", "The data folder of a \"wakeline up\", running or not.");
        var postgres = Inputs.Option<string>("--postgres", "CONN", "The database, in place of WAKELINE_POSTGRES.");
        var storage = Inputs.Option<string>("--storage", "CONN", "The storage, in place of AzureWebJobsStorage.");
        var json = new Option<bool>("--json") { Description = "Print one JSON document and nothing else." };
        var command = new Command("doctor", "Check settings, database, storage and clock. It changes nothing.")
        {
            data, postgres, storage, json,
        };
        command.SetAction(async (call, cancel) =>
        {
            try
            {
                var environment = new ConfigurationBuilder().AddEnvironmentVariables().Build();
                var patient = new Patient(
                    environment, call.GetValue(data), call.GetValue(postgres), call.GetValue(storage));
                return Print(await ExamineAsync(patient, cancel).WaitAsync(cancel), call.GetValue(json));
            }
            catch (CliException problem) when (call.GetValue(json))
            {
                Console.WriteLine(JsonSerializer.Serialize(new { error = problem.Message }, Json.Options));
                return problem.ExitCode;
            }
        });
        return command;
    }

    public static async Task<List<Finding>> ExamineAsync(Patient patient, CancellationToken cancel)
    {
        var settings = new SettingChecks(patient);
        var others = await Task.WhenAll(
            DatabaseChecks.RunAsync(patient, settings, cancel),
            StorageChecks.RunAsync(patient, settings, cancel),
            MachineChecks.RunAsync(patient, cancel));
        return [.. settings.Findings, .. others.SelectMany(findings => findings)];
    }

    private static int Print(List<Finding> checks, bool asJson)
    {
        var failures = checks.Count(finding => finding.Status == Verdict.Failed);
        if (asJson)
        {
            Console.WriteLine(JsonSerializer.Serialize(new { healthy = failures == 0, checks }, Json.Options));
        }
        else
        {
            foreach (var (check, status, message, fix) in checks)
            {
                Console.WriteLine($"{Json.Name(status),-8} {check,-13} {message}");
                Console.Write(fix is null ? "" : $"{"",-22} Fix: {fix}{Environment.NewLine}");
            }

            Console.WriteLine();
            Console.WriteLine(failures == 0 ? "No check failed." : $"{failures} of {checks.Count} checks failed.");
        }

        return failures == 0 ? ExitCode.Done : ExitCode.Failed;
    }
}
