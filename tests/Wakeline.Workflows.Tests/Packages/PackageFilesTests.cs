using System.IO.Compression;
using CsCheck;
using Wakeline.Workflows.Packages;

namespace Wakeline.Workflows.Tests.Packages;

public sealed class PackageFilesTests : IDisposable
{
    private readonly Shelf _shelf = new();

    public void Dispose() => _shelf.Dispose();

    [Theory]
    [InlineData("my package/", '/')]
    [InlineData("./", '/')]
    [InlineData("", '\\')]
    public void An_archive_made_by_hand_reads_like_a_packed_one(string top, char separator)
    {
        var entries = Shelf.Package("a").ToDictionary(one => top + one.Key.Replace('/', separator), one => one.Value);
        entries["__MACOSX/._junk"] = entries[$"{top}.DS_Store"] = entries[$"{top}nodes/"] = "";

        var files = PackageFiles.Open(_shelf.Zip("a.zip", entries));

        Assert.Equal(["nodes/ping.json", PackageManifest.FileName], files.Paths.Order());
        Assert.Equal("a", PackageManifest.Read(files).Name);
    }

    [Theory]
    [InlineData("../beside.txt", "leads out")]
    [InlineData("nodes/../../beside.txt", "leads out")]
    [InlineData("/beside.txt", "leads out")]
    [InlineData("C:\\beside.txt", "leads out")]
    [InlineData("./nodes/ping.json", "twice")]
    public void An_archive_with_a_wrong_entry_is_refused(string entry, string why) =>
        Assert.Contains(why, RefusalOf(_shelf.Zip("a.zip", Shelf.Package("a").Append(new(entry, "x")))).Message);

    [Theory]
    [InlineData(0)]
    [InlineData(100)]
    public void An_archive_that_is_cut_short_is_refused(int length)
    {
        var path = _shelf.Zip("a.zip", Shelf.Package("a"));
        File.WriteAllBytes(path, File.ReadAllBytes(path)[..length]);
        Assert.Contains("cut short", RefusalOf(path).Message);
    }

    [Fact]
    public void Too_many_files_are_refused()
    {
        var entries = Enumerable.Range(0, PackageFiles.MaxFiles + 1).ToDictionary(number => $"{number}", _ => "");
        Assert.Equal("too_large", RefusalOf(_shelf.Zip("a.zip", entries)).Code);
    }

    [Fact]
    public void An_entry_that_would_unpack_past_the_limit_is_refused_unread()
    {
        var path = _shelf.Zip("a.zip", [new("big", "small")]);
        var bytes = File.ReadAllBytes(path);
        var size = bytes.AsSpan().IndexOf("PK\x01\x02"u8) + 24;
        BitConverter.TryWriteBytes(bytes.AsSpan(size), (PackageFiles.MaxMegabytes * 1024 * 1024) + 1);
        File.WriteAllBytes(path, bytes);

        Assert.Equal("too_large", RefusalOf(path).Code);
    }

    [Fact]
    public void Links_are_not_followed_even_if_they_come_later()
    {
        var outside = _shelf.Put("outside", new() { ["page.htm"] = "private" });
        var folder = _shelf.Put("a", new() { ["editor/page.htm"] = "public" });
        File.CreateSymbolicLink(Path.Combine(folder, "file"), Path.Combine(outside, "page.htm"));
        Directory.CreateSymbolicLink(Path.Combine(folder, "folder"), outside);

        var files = PackageFiles.Open(folder);
        Assert.Equal(["editor/page.htm"], files.Paths);
        Assert.Contains("symbolic link", Assert.Throws<PackageException>(() => files.Read("file")).Message);

        Directory.Delete(Path.Combine(folder, "editor"), recursive: true);
        Directory.CreateSymbolicLink(Path.Combine(folder, "editor"), outside);
        Assert.Contains("symbolic link", Assert.Throws<PackageException>(() => files.Read("editor/page.htm")).Message);
    }

    [Fact]
    public void A_link_in_an_archive_is_no_file()
    {
        static void AddLink(ZipArchive archive) => archive.CreateEntry("link").ExternalAttributes = 0xA1FF << 16;

        var files = PackageFiles.Open(_shelf.Zip("a.zip", Shelf.Package("a"), AddLink));

        Assert.Equal((false, "link"), (files.Has("link"), Assert.Single(files.Links)));
    }

    [Fact]
    public void Any_path_is_refused_or_stays_inside() =>
        Gen.OneOf("a", "..", ".", "/", "\\", "C:", "\0", " ").Array[1, 7].Select(string.Concat).ForAll(path =>
        {
            if (PackagePath.Normalize(path) is { } inside)
            {
                Assert.StartsWith(_shelf.Folder + Path.DirectorySeparatorChar, Path.GetFullPath(inside, _shelf.Folder));
            }
        });

    private static PackageProblem RefusalOf(string location) =>
        Assert.Throws<PackageException>(() => PackageFiles.Open(location)).Problem;
}
