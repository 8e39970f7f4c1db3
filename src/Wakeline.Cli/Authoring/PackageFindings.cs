using System.Text.Json;
using Wakeline.Core.NodeTypes;
using Wakeline.Workflows.Compiling;
using Wakeline.Workflows.Packages;

namespace Wakeline.Cli.Authoring;

/// <summary>How <c>node check</c> and <c>node pack</c> tell what they found.</summary>
internal static class PackageFindings
{
    public static int ExitCodeOf(PackageReport report) =>
        report is { Loaded: false, Problems: [{ Code: PackageCode.Unreadable }] } ? ExitCode.WrongCall
        : report.Problems.Any(problem => problem.Severity == Severity.Error) ? ExitCode.Failed
        : ExitCode.Done;

    public static void Write(Utf8JsonWriter writer, string name, object value)
    {
        writer.WritePropertyName(name);
        JsonSerializer.Serialize(writer, value, Core.Json.Options);
    }

    public static void Print(TextWriter output, PackageReport report)
    {
        var verdict = ExitCodeOf(report) == ExitCode.Done ? "has no errors"
            : report.Loaded ? "has errors"
            : "does not load";
        var package = report.Version is null ? "it" : $"{report.Name} {report.Version}";
        output.WriteLine($"{report.Path}: {package} {verdict}");
        foreach (var problem in report.Problems)
        {
            output.WriteLine($"  {Core.Json.Name(problem.Severity)} {problem.Code}: {problem}");
        }
    }
}
