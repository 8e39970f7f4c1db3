using System.Text.RegularExpressions;
using Wakeline.Cli.Up;
using YamlDotNet.RepresentationModel;

namespace Wakeline.Shipping.Tests.Hosts;

/// <summary>Holds the container's files to the app. Building the image would take an engine.</summary>
public partial class ContainerTests
{
    private static readonly string Dockerfile = Repository.Read("infra/container/Dockerfile");
    private static readonly string Compose = Repository.Read("infra/container/compose.yaml");

    [Fact]
    public void The_image_starts_with_arguments_that_up_takes_and_is_probed_on_its_port()
    {
        var arguments = JsonNode.Parse(Command().Match(Dockerfile).Groups[1].Value)!.AsArray().GetValues<string>();
        var call = UpCommand.Create().Parse([.. arguments]);

        Assert.Empty(call.Errors);
        Assert.False(ListenAddress.Parse(call.GetValue<string>("--listen")).IsLoopback);
        Assert.Contains($"http://127.0.0.1:{call.GetValue<int>("--port")}/healthz", Dockerfile);
    }

    [Fact]
    public void The_images_context_has_every_file_that_the_projects_take_from_outside_src()
    {
        var taken = Repository.Projects
            .SelectMany(project => FromTheTop().Matches(File.ReadAllText(project)))
            .Select(match => $"!{match.Groups[1]}")
            .ToHashSet();

        Assert.Contains("!host.json", taken);
        Assert.Superset(taken, File.ReadLines(Repository.PathOf(".dockerignore")).ToHashSet());
    }

    [Fact]
    public void Compose_sets_only_what_the_app_reads_and_has_no_default_for_a_secret()
    {
        var file = new YamlStream();
        file.Load(new StringReader(Compose));
        var settings = ((YamlMappingNode)file.Documents[0].RootNode["services"]["wakeline"]["environment"])
            .ToDictionary(setting => $"{setting.Key}", setting => $"{setting.Value}");

        Assert.All(settings.Keys, name => Assert.Contains(name, AppSettings.Known));
        Assert.StartsWith("${WAKELINE_API_KEY:?", settings["WAKELINE_API_KEY"]);
        Assert.StartsWith("${WAKELINE_ENCRYPTION_KEY:?", settings["WAKELINE_ENCRYPTION_KEY"]);
        Assert.Contains("${POSTGRES_PASSWORD:?", settings["WAKELINE_POSTGRES"]);
    }

    [GeneratedRegex("^CMD (.*)$", RegexOptions.Multiline)]
    private static partial Regex Command();

    [GeneratedRegex(@"\$\(RepositoryRoot\)([^""]+)")]
    private static partial Regex FromTheTop();
}
