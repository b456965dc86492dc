using System.Net;
using Judge.Core.Contests;

namespace Judge.Core.Tests.Contests;

public sealed class AddressRangeTests
{
    [Theory]
    [InlineData("", "203.0.113.9", true)]
    [InlineData("10.0.3.7", "10.0.3.7", true)]
    [InlineData("10.0.3.7", "10.0.3.70", false)]
    [InlineData("10.0.3.7", "::ffff:10.0.3.7", true)]
    [InlineData("10.0.3.77/24", "10.0.3.1", true)]
    [InlineData("10.0.3.0/24", "10.0.4.0", false)]
    [InlineData("0.0.0.0/0", "2001:db8::1", false)]
    [InlineData("10.0.3.20 – 10.0.3.45", "10.0.3.45", true)]
    [InlineData("10.0.3.20-10.0.3.45", "10.0.3.5", false)]
    [InlineData("10.0.0.1;\r\n\t2001:db8::/64,\u00a0", "2001:db8::ffff", true)]
    [InlineData("2001:db8::/64", "2001:db8:0:1::", false)]
    [InlineData("::/0", "2001:db8::1", true)]
    public void List_allows_just_its_addresses(string list, string address, bool isAllowed) =>
        Assert.Equal(isAllowed, AddressRanges.Parse(list).Allows(IPAddress.Parse(address)));

    [Theory]
    [InlineData("10.1")]
    [InlineData("010.0.0.1")]
    [InlineData("10.0.3.*")]
    [InlineData("10.0.3.20-45")]
    [InlineData("10.0.3.45-10.0.3.20")]
    [InlineData("10.0.0.1-2001:db8::1")]
    [InlineData("10.0.3.0/33")]
    [InlineData("10.0.3.7:8080")]
    [InlineData("[::1]:80")]
    [InlineData("school.example")]
    public void Slip_is_named_and_not_guessed_at(string slip) =>
        Assert.StartsWith(
            $"'{slip}' is no address",
            Assert.Throws<BadInputException>(() => AddressRanges.Parse($"10.0.0.9, {slip}")).Message
        );

    [Fact]
    public void Too_long_a_list_is_refused_and_an_unknown_sender_is_not_allowed()
    {
        var list = string.Join(' ', Enumerable.Range(0, Bounds.ExamRanges + 1).Select(last => $"10.0.0.{last}"));
        Assert.Contains("at most", Assert.Throws<BadInputException>(() => AddressRanges.Parse(list)).Message);
        Assert.False(AddressRanges.Parse("0.0.0.0/0").Allows(null));
    }

    [Fact]
    public void Networks_agree_with_the_framework_also_after_they_were_stored()
    {
        var random = new Random(1);
        for (var round = 0; round < 2000; round++)
        {
            var bytes = new byte[round % 2 == 0 ? 4 : 16];
            random.NextBytes(bytes);
            var text = $"{new IPAddress(bytes)}/{random.Next((bytes.Length * 8) + 1)}";
            bytes[random.Next(bytes.Length)] ^= (byte)(1 << random.Next(8));
            var stored = AddressRanges.Parse($"{AddressRanges.Parse(text)}");
            Assert.Equal(IPNetwork.Parse(text).Contains(new IPAddress(bytes)), stored.Allows(new IPAddress(bytes)));
        }
    }
}
