using System.Net;
using Wakeline.Core.Outbound;

namespace Wakeline.Core.Tests.Outbound;

// The policy is a pure function here. Nothing connects to these addresses.
public class NetworkPolicyTests
{
    [Theory]
    [InlineData("127.0.0.1")]
    [InlineData("127.255.0.9")]
    [InlineData("0.0.0.0")]
    [InlineData("10.1.2.3")]
    [InlineData("172.31.255.255")]
    [InlineData("192.168.0.1")]
    [InlineData("100.64.0.1")]
    [InlineData("169.254.169.254")]
    [InlineData("168.63.129.16")]
    [InlineData("255.255.255.255")]
    [InlineData("::")]
    [InlineData("::1")]
    [InlineData("fe80::1%2")]
    [InlineData("fd00::1")]
    [InlineData("ff02::1")]
    [InlineData("::ffff:10.0.0.1")]
    [InlineData("64:ff9b::7f00:1")]
    [InlineData("2002:a9fe:a9fe::1")]
    public void An_address_that_is_not_public_is_refused(string address) =>
        Assert.False(NetworkPolicy.PublicOnly.Allows(IPAddress.Parse(address)));

    [Theory]
    [InlineData("203.0.113.7")]
    [InlineData("172.32.0.1")]
    [InlineData("2001:db8::7")]
    [InlineData("::ffff:203.0.113.7")]
    public void A_public_address_is_allowed(string address) =>
        Assert.True(NetworkPolicy.PublicOnly.Allows(IPAddress.Parse(address)));

    [Theory]
    [InlineData("10.1.0.0/16, 192.168.0.5", "10.1.2.3", true)]
    [InlineData("10.1.0.0/16, 192.168.0.5", "::ffff:192.168.0.5", true)]
    [InlineData("10.1.0.0/16, 192.168.0.5", "192.168.0.6", false)]
    [InlineData("loopback", "::1", true)]
    [InlineData("loopback", "10.0.0.1", false)]
    [InlineData("private", "172.16.0.1", true)]
    [InlineData("private loopback", "169.254.0.1", false)]
    public void The_setting_opens_only_what_it_names(string setting, string address, bool allowed) =>
        Assert.Equal(allowed, NetworkPolicy.Parse(setting).Allows(IPAddress.Parse(address)));
}
