using Wakeline.Cli.Emulators;

namespace Wakeline.EndToEnd.Tests.Cli;

public sealed class DataFolderTests : IDisposable
{
    private readonly DirectoryInfo _home = Directory.CreateTempSubdirectory("wakeline-test-");

    public DataFolderTests() => new DataFolder(Original).Dispose();

    private string Original => Path.Combine(_home.FullName, "original");

    private string Other => Path.Combine(_home.FullName, "other");

    public void Dispose() => _home.Delete(recursive: true);

    [Fact]
    public void A_copy_leaves_the_processes_of_its_original_alone()
    {
        Directory.CreateDirectory(Other);
        File.Copy(Path.Combine(Original, "wakeline.json"), Path.Combine(Other, "wakeline.json"));
        using var copy = new DataFolder(Other);
        Assert.True(copy.IsCopy);
    }

    [Fact]
    public void A_folder_without_an_encryption_key_gains_one_and_keeps_it()
    {
        File.WriteAllText(Path.Combine(Original, "wakeline.json"), """{"format": 1, "apiKey": "mine"}""");
        using var folder = new DataFolder(Original);
        Assert.Equal(("mine", 64), (folder.State.ApiKey, folder.State.EncryptionKey.Length));
        Assert.Equal(folder.State, DataFolder.Peek(Original));
    }

    [Fact]
    public void A_folder_that_was_moved_still_owns_its_processes()
    {
        Directory.Move(Original, Other);
        using var moved = new DataFolder(Other);
        Assert.False(moved.IsCopy);
    }
}
