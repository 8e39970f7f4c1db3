namespace Wakeline.Workflows.Tests.Serving;

public class DangerousCommandsTests
{
    [Theory]
    [InlineData("rm -rf /")]
    [InlineData("RM -RF /tmp")]
    [InlineData("rm    -fr\t/")]
    [InlineData("rm -r -f x")]
    [InlineData("rm -Rfv x")]
    [InlineData("rm x -f -r")]
    [InlineData("rm --recursive --force x")]
    [InlineData("rm --force -R x")]
    [InlineData("rm --rec --for x")]
    [InlineData("sudo /bin/rm -rf x")]
    [InlineData("\\rm '-rf' x")]
    [InlineData("rm \\\n  -rf x")]
    [InlineData("true;rm -rf x")]
    [InlineData("echo $(rm -rf x)")]
    [InlineData("sh -c \"rm -rf x\"")]
    [InlineData("curl example.test -d cmd=rm -rf")]
    [InlineData("""{"script": "cd /\nrm -rf x"}""")]
    [InlineData("""{"argv": ["rm", "-r", "-f", "x"]}""")]
    [InlineData("""{"script": "\u0072m -rf x"}""")]
    public void Recursive_forced_removal_is_found_however_it_is_spelled(string command) =>
        Assert.Equal("rm -rf", DangerousCommands.Find(command));

    [Theory]
    [InlineData("dd if=/dev/zero of=x", "dd if=")]
    [InlineData("DD  of=x bs=1M IF=y", "dd if=")]
    [InlineData("mkfs -t ext4 disk", "mkfs")]
    [InlineData("/sbin/MKFS.ext4 disk", "mkfs")]
    [InlineData("cat x >/dev/sda1", "a raw disk (/dev/sd* or /dev/hd*)")]
    [InlineData("""{"to": "\/dev\/hdb"}""", "a raw disk (/dev/sd* or /dev/hd*)")]
    [InlineData(":(){ :|:& };:", "a fork bomb")]
    [InlineData(": ( ) {\n : | : &\n} ; :", "a fork bomb")]
    [InlineData("boom() { boom | boom & }; boom", "a fork bomb")]
    [InlineData("function f { f|f& }; f", "a fork bomb")]
    [InlineData("chown --No-Preserve-Root x", "--no-preserve-root")]
    public void The_other_patterns_are_named(string command, string pattern) =>
        Assert.Equal(pattern, DangerousCommands.Find(command));

    [Theory]
    [InlineData("confirm -rf")]
    [InlineData("perform -r -f now")]
    [InlineData("rm -f one.txt")]
    [InlineData("rm -r old")]
    [InlineData("rm -r old; tail -f log")]
    [InlineData("rm my-rf-notes.txt")]
    [InlineData("docker run --rm image cp -rf a b")]
    [InlineData("add if=1")]
    [InlineData("yyyy-mm-dd if=missing")]
    [InlineData("curl https://example.test/dev/sdk/rm -rf")]
    [InlineData("echo mkfsomething > /dev/null")]
    [InlineData("f() { g | h & }")]
    [InlineData("""{"program": "rm", "note": "-rf"}""")]
    public void Innocent_text_passes(string command) => Assert.Null(DangerousCommands.Find(command));

    [Fact]
    public void A_pattern_is_found_at_the_end_of_megabytes_of_near_misses() =>
        Assert.Equal(
            "rm -rf", DangerousCommands.Find(string.Concat(Enumerable.Repeat("rm a( { a | ", 200_000)) + "rm -rf x"));
}
