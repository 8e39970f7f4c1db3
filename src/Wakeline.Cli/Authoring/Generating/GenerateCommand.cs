using System.CommandLine;
using System.Text.Json.Nodes;
using Wakeline.Cli.Workflows;
using Wakeline.Workflows;
using Wakeline.Workflows.Descriptions;
using Wakeline.Workflows.Format;
using Wakeline.Workflows.Packages;

namespace Wakeline.Cli.Authoring.Generating;

/// <summary><c>wakeline node generate</c>.</summary>
internal sealed class GenerateCommand
{
    private readonly Argument<string> _spec = new("SPEC")
    {
        Description = "OpenAPI 3 in JSON or YAML, or the YAML shorthand; - for standard input.",
    };

    private readonly Option<string> _out = new("--out") { Description = "The package's folder.", Required = true };
    private readonly Option<string> _name = new("--name") { Description = "The service's name, if not the spec's." };
    private readonly Option<string> _package = new("--package") { Description = "The package's name." };
    private readonly Option<string> _version = new("--package-version") { Description = "Its version, if not 1.0.0." };
    private readonly Option<string> _url = new("--base-url") { Description = "Where to send all requests." };
    private readonly Option<string[]> _resources = new("--resource") { Description = "A resource to keep." };
    private readonly Option<bool> _force = new("--force") { Description = "Replace generated files that were edited." };
    private readonly Option<bool> _json = new("--json") { Description = "Print one JSON document." };

    public static Command Create()
    {
        var it = new GenerateCommand();
        var command = new Command("generate", "Make a package of one declarative node from an API's spec.")
        {
            it._spec, it._out, it._name, it._package, it._version, it._url, it._resources, it._force, it._json,
        };
        command.SetAction(it.Run);
        return command;
    }

    private static void Print(JsonObject report, string spec)
    {
        var operations = $"{report["operations"]}" is var count and not "1" ? $"{count} operations" : "1 operation";
        Console.WriteLine($"Wrote {report["node"]} with {operations} to {report["folder"]}.");
        Console.WriteLine($"Credentials: {string.Join(", ", report["credentials"]!.AsArray())}");
        var notes = report["notes"]!.AsArray().Select(note => $"  {spec}:{note!["line"]}: {note["message"]}").ToList();
        if (notes.Count > 0)
        {
            Console.WriteLine(string.Join(Environment.NewLine, ["Left out or assumed:", .. notes]));
        }
    }

    private int Run(ParseResult call)
    {
        try
        {
            var report = Generate(call);
            if (call.GetValue(_json))
            {
                Console.WriteLine(Js.Stringify(report, indent: 2));
            }
            else
            {
                Print(report, call.GetRequiredValue(_spec));
            }

            return ExitCode.Done;
        }
        catch (Exception fault) when (fault is WorkflowFormatException or CliException)
        {
            if (call.GetValue(_json))
            {
                JsonOutput.Print(writer => writer.WriteString("error", fault.Message));
            }

            Console.Error.WriteLine(fault.Message);
            return (fault as CliException)?.ExitCode ?? ExitCode.WrongCall;
        }
    }

    private JsonObject Generate(ParseResult call)
    {
        var (package, version) = (call.GetValue(_package), call.GetValue(_version) ?? "1.0.0");
        var complaint = package is not null && !PackageManifest.IsName(package)
            ? $"--package: {PackageManifest.NameRule}"
            : !Semver.SemVersion.TryParse(version, out _) ? "--package-version must be SemVer, such as 1.0.0."
            : call.GetValue(_url) is { } url && !CredentialWriter.IsUsable(url)
                ? "--base-url must start with http:// or https://, and have no query."
            : call.GetRequiredValue(_out).Trim() == "" ? "--out must name a folder."
            : null;
        if (complaint is not null)
        {
            throw CliException.WrongCall(complaint);
        }

        var notes = new SpecNotes();
        var (api, generated) = WorkflowFiles.Open(call.GetRequiredValue(_spec), file =>
        {
            var read = Adjust(SpecFile.Read(JsonFile.ReadBytes(file, SpecFile.MaxBytes), notes), call)
                .WithinBudget(notes);
            return (read, GeneratedPackage.Of(read, package, version));
        });
        if (!CredentialWriter.IsUsable(api.BaseUrl))
        {
            notes.Add(new(1), "The spec has no whole base URL, so each credential must give one. Or use --base-url.");
        }

        OutputFolder.Write(call.GetRequiredValue(_out), generated.Files, call.GetValue(_force));
        return new JsonObject
        {
            ["folder"] = call.GetRequiredValue(_out),
            ["node"] = generated.NodeType,
            ["credentials"] = generated.CredentialTypes.Select(type => (JsonNode)type).ToJsonArray(),
            ["operations"] = api.Operations.Count,
            ["notes"] = notes.All.Select(each => new JsonObject { ["line"] = each.Line, ["message"] = each.Message })
                .ToJsonArray(),
        };
    }

    private Api Adjust(Api api, ParseResult call)
    {
        var wanted = call.GetValue(_resources)?.Select(name => Names.Camel(name)).ToList() ?? [];
        var known = api.Operations.Select(operation => Names.Camel(operation.Resource)).Distinct().ToList();
        if (wanted.Except(known).FirstOrDefault() is { } unknown)
        {
            throw CliException.WrongCall($"The spec has no resource {unknown}. It has {string.Join(", ", known)}.");
        }

        var url = call.GetValue(_url);
        List<ApiOperation> operations = [.. api.Operations
            .Where(operation => wanted.Count == 0 || wanted.Contains(Names.Camel(operation.Resource)))
            .Select(operation => url is null ? operation : operation with { BaseUrl = null })];
        return api with
        {
            Name = Names.Summary(call.GetValue(_name)) ?? api.Name,
            BaseUrl = url ?? api.BaseUrl,
            Logins = [.. api.Logins.Where(login => operations.Any(operation => operation.Logins.Contains(login)))],
            Operations = operations,
        };
    }
}
