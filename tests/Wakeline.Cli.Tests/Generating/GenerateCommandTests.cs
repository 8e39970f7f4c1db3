using Wakeline.Cli.Authoring.Generating;
using Wakeline.Cli.Tests.Workflows;
using Wakeline.Workflows;

namespace Wakeline.Cli.Tests.Generating;

public sealed class GenerateCommandTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("wakeline-");

    private string Notes => Path.Combine(_folder.FullName, "notes.txt");

    [Fact]
    public async Task Generated_package_passes_the_check_without_a_warning()
    {
        using var shell = new Shell();
        shell.Write("library.yaml", ShorthandTests.Library);

        var made = await shell.CallAsync(
            "node generate library.yaml --out out --base-url http://mock.test --resource book --package lib --json");
        var check = await shell.CallAsync("node check out");

        Assert.Equal(
            """{"folder":"out","node":"lib.townLibrary","credentials":["townLibraryApi"],"operations":1,"notes":[]}""",
            Js.Stringify(made.Json));
        Assert.Equal((0, "out: lib 1.0.0 has no errors\n"), (check.ExitCode, check.Output));
    }

    [Fact]
    public async Task Mistake_names_the_file_and_the_line()
    {
        using var shell = new Shell();
        shell.Write("library.yaml", ShorthandTests.Library.Replace("ApiKey", "Magic"));

        var result = await shell.CallAsync("node generate library.yaml --out out");

        Assert.Equal(2, result.ExitCode);
        Assert.StartsWith("library.yaml: Line 3: \"authType\"", result.Errors);
    }

    [Fact]
    public void Folder_of_someone_elses_is_left_alone_even_with_force()
    {
        File.WriteAllText(Notes, "mine");

        Assert.Throws<CliException>(() => Write(force: true, "a.json"));

        Assert.Equal(["notes.txt"], _folder.GetFileSystemInfos().Select(entry => entry.Name));
    }

    [Fact]
    public void Second_run_replaces_its_own_files_and_keeps_the_others()
    {
        Write(force: false, "old.json");
        File.WriteAllText(Notes, "mine");

        Write(force: false, "new.json");

        Assert.Equal(
            [OutputFolder.RecordFile, "new.json", "notes.txt"],
            _folder.GetFiles().Select(file => file.Name).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void Edited_file_is_replaced_only_with_force()
    {
        Write(force: false, "notes.txt");
        File.WriteAllText(Notes, "mine");

        var refusal = Assert.Throws<CliException>(() => Write(force: false, "notes.txt"));
        Assert.Equal("mine", File.ReadAllText(Notes));
        Write(force: true, "notes.txt");

        Assert.Contains("edited since they were generated: notes.txt", refusal.Message);
        Assert.Equal("made", File.ReadAllText(Notes));
    }

    public void Dispose() => _folder.Delete(recursive: true);

    private void Write(bool force, string file) =>
        OutputFolder.Write(_folder.FullName, new Dictionary<string, string> { [file] = "made" }, force);
}
