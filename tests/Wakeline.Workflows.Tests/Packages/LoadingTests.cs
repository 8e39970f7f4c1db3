using Wakeline.Workflows.Compiling;
using Wakeline.Workflows.Credentials;
using Wakeline.Workflows.Format;
using Wakeline.Workflows.Packages;

namespace Wakeline.Workflows.Tests.Packages;

public sealed class LoadingTests : IDisposable
{
    private readonly Shelf _shelf = new();

    public void Dispose() => _shelf.Dispose();

    [Fact]
    public void Folders_archives_and_scope_folders_load_and_clutter_is_passed_over()
    {
        _shelf.Put("a", Shelf.Package("a"));
        _shelf.Put("@scope/b", Shelf.Package("@scope/b"));
        _shelf.Zip("c.ZIP", Shelf.Package("c"));
        _shelf.Put("", new() { ["README.md"] = "Ours.", [".git/HEAD"] = "", [".d.zip.part"] = "" });

        var library = _shelf.Load();

        Assert.Empty(library.Skipped);
        Assert.Equal(["@scope/b.ping", "a.ping", "c.ping"], library.Catalog.Nodes.Select(one => one.Description.Type));
    }

    [Fact]
    public void The_folder_may_itself_be_the_one_package()
    {
        _shelf.Put("", Shelf.Package("only"));
        Assert.NotNull(_shelf.Load().Catalog.Find("only.ping", 1));
    }

    [Theory]
    [InlineData("{'name': 'bad',", "unreadable", "line 1")]
    [InlineData("[]", "invalid_manifest", "must be a JSON object")]
    [InlineData("{'name': 'Bad Name'}", "invalid_manifest", "lower-case letters")]
    [InlineData("{'name': 'bad', 'version': '1.0'}", "invalid_manifest", "such as 1.0.0")]
    [InlineData("{'name': 'bad', 'version': '1.0.0'}", "invalid_manifest", "\"sdk\" is missing")]
    [InlineData("{'name': 'bad', 'version': '1.0.0', 'sdk': 'new'}", "invalid_manifest", "Give a range")]
    [InlineData("{'name': 'bad', 'version': '1.0.0', 'sdk': '^2'}", "incompatible_sdk", "needs SDK ^2")]
    [InlineData("{'name': 'bad', 'version': '1.0.0', 'sdk': '1'}", "invalid_manifest", "no nodes")]
    [InlineData("{'name': 'bad', 'version': '1.0.0', 'sdk': '1', 'nodes': ['../a/x']}", "invalid_manifest", "inside")]
    [InlineData("{'name': 'bad', 'version': '1.0.0', 'sdk': '1', 'assembly': 'x.dll'}", "missing_file", "is X.dll")]
    [InlineData("{'name': 'bad', 'version': '1.0.0', 'sdk': '1', 'assembly': 'X.dll'}", "invalid_assembly", ".NET")]
    public void A_broken_package_is_skipped_with_its_reason_and_the_rest_load(string manifest, string code, string why)
    {
        _shelf.Put("bad", new() { [PackageManifest.FileName] = manifest, ["X.dll"] = "Not code." });
        _shelf.Put("good", Shelf.Package("good"));

        var library = _shelf.Load();

        var problem = Assert.Single(library.Skipped).Problem!;
        Assert.Equal(code, problem.Code);
        Assert.Contains(why, problem.Message);
        Assert.NotNull(library.Catalog.Find("good.ping", 1));
        using var workflow = new CompiledWorkflow(Workflow.OfOneNode("N", "bad.ping", 1, null, []), library.Catalog);
        Assert.Contains(why, Assert.Single(workflow.Problems).Message);
    }

    [Theory]
    [InlineData("^1.0.0", true)]
    [InlineData(">=0.9 <2", true)]
    [InlineData("1.x || 2.x", true)]
    [InlineData("~0.1.0", false)]
    [InlineData("^1.999.0", false)]
    public void The_SDK_range_is_read_as_npm_does(string range, bool loads)
    {
        _shelf.Put("a", Shelf.Package("a", sdk: range));
        Assert.Equal(loads, !_shelf.Load().Skipped.Any());
    }

    [Fact]
    public void Of_one_name_the_highest_version_that_loads_is_used()
    {
        _shelf.Zip("a-1.9.0.zip", Shelf.Package("a", "1.9.0"));
        _shelf.Zip("a-1.10.0.zip", Shelf.Package("a", "1.10.0"));
        _shelf.Zip("a-1.10.0-rc.1.zip", Shelf.Package("a", "1.10.0-rc.1"));
        _shelf.Zip("a-2.0.0.zip", Shelf.Package("a", "2.0.0", sdk: "^2"));

        Assert.Equal(
            ["2.0.0 incompatible_sdk", "1.10.0 ", "1.10.0-rc.1 duplicate_package", "1.9.0 duplicate_package"],
            _shelf.Load().Packages.Select(found => $"{found.Manifest!.Version} {found.Problem?.Code}"));
    }

    [Fact]
    public void A_type_that_is_taken_stays_with_its_owner_in_every_version()
    {
        var builtIn = new StubNode(new NodeDescription("core.set", "Set"));
        _shelf.Put("a", Shelf.Package("a", node: "'aliases': ['core.set'], 'version': 9"));
        _shelf.Put("b", Shelf.Package("b", node: "'aliases': ['old.ping']"));
        _shelf.Put("c", Shelf.Package("c", node: "'aliases': ['old.ping']"));

        var library = _shelf.Load(builtIn);

        Assert.Equal(
            ["The node type core.set belongs to Wakeline itself", "The node type old.ping belongs to the package b"],
            library.Skipped.Select(found => found.Problem!.Message.Split(". ")[0]));
        Assert.Equal([1], library.Catalog.VersionsOf("core.set"));
        Assert.Null(library.Catalog.Find("c.ping", 1));
    }

    [Theory]
    [InlineData("key", "key! team")]
    [InlineData("key server", "key! team server")]
    [InlineData("team", null)]
    [InlineData("token", null)]
    public void A_credential_type_is_shared_if_one_credential_can_serve_both(string names, string? shared)
    {
        var builtIn = new StubNode(new NodeDescription("core.app", "App")
        {
            Credentials = [new("appApi") { Fields = [Parameter.Text("key").Required(), Parameter.Text("team")] }],
        });
        var files = Shelf.Package("a", node: "'credentials': [{'name': 'appApi'}]", manifest: "'credentials': ['c']");
        var fields = names.Split(' ').Select(name => $"{{'name': '{name}', 'type': 'string', 'required': true}}");
        files["c"] = $"{{'name': 'appApi', 'properties': [{string.Join(',', fields)}]}}";
        _shelf.Put("a", files);

        var library = _shelf.Load(builtIn);

        var kind = CredentialKind.Of("appApi", library.Catalog);
        var listed = kind.Fields.Select(each => each.Name + (each.IsRequired ? "!" : ""));
        Assert.Equal(shared is null ? "type_clash" : null, library.Packages[0].Problem?.Code);
        Assert.Equal(shared ?? "key! team", string.Join(' ', listed));
    }

    [Fact]
    public void An_assembly_whose_nodes_cannot_be_made_is_skipped()
    {
        var folder = _shelf.Put("a", Shelf.Package("a", manifest: "'assembly': 'lib/Tests.dll'"));
        Directory.CreateDirectory(Path.Combine(folder, "lib"));
        File.Copy(typeof(StubNode).Assembly.Location, Path.Combine(folder, "lib", "Tests.dll"));

        var problem = Assert.Single(_shelf.Load().Skipped).Problem!;

        Assert.Equal(("invalid_assembly", "lib/Tests.dll"), (problem.Code, problem.File));
        Assert.Contains("constructor", problem.Message);
    }
}
