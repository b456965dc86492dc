using Judge.App.Accounts;
using Judge.Core;

namespace Judge.App.Tests.Accounts;

public class ClassListTests
{
    [Theory]
    [InlineData("Ana Lee\nĐorđe Šarić\n")]
    [InlineData("Name\nAna Lee\nĐorđe Šarić")]
    [InlineData("First name,Last name\nAna,Lee\nĐorđe,Šarić\n")]
    [InlineData("Surname;Name;Grade\nLee;Ana;4,5\nŠarić;Đorđe;5,0\n;;\n")]
    [InlineData("sep=;\nNo.;FULL NAME\n1;Ana Lee\n2;Đorđe Šarić\n")]
    [InlineData("Class 3, autumn, room 7\n\nFirst_Name;Last_Name\n\" Ana \";Lee\n\nĐorđe;\"Šarić\"\n")]
    [InlineData("1\tAna\tLee\n2\tĐorđe\u00A0\tŠarić\n")]
    public void A_list_reads_the_same_however_the_spreadsheet_laid_it_out(string text) =>
        Assert.Equal([new("ana.lee", "Ana Lee"), new("djordje.saric", "Đorđe Šarić")], ClassList.Read(text, []));

    [Fact]
    public void Given_names_are_kept_and_derived_ones_avoid_all_others()
    {
        var pupils = ClassList.Read(
            "name,login,e-mail\nAna,,\nAna,,\nBen,ana3,\nЈелена Илић,,\nCy,,c.young@example.org\n李明,,\n",
            ["ANA"]
        );
        Assert.Equal(
            ["ana2", "ana4", "ana3", "jelena.ilic", "c.young", "user"],
            pupils.Select(pupil => pupil.UserName)
        );
    }

    [Fact]
    public void Any_text_gives_valid_distinct_names_or_a_message()
    {
        var (random, read) = (new Random(11), 0);
        for (var round = 0; round < 500; round++)
        {
            var text = string.Concat(
                random.GetItems(
                    ["name", "Ana", "ž", "\"", ",", ";", "\t", "\n", "\n", " ", "@", "=", "-", "sep="],
                    random.Next(30)
                )
            );
            try
            {
                var names = ClassList.Read(text, []).ConvertAll(pupil => pupil.UserName);
                Assert.All(names, name => Assert.True(UserAccounts.IsName(name), text));
                Assert.Distinct(names);
                read++;
            }
            catch (BadInputException refusal)
            {
                Assert.StartsWith("The list", refusal.Message);
            }
        }

        Assert.InRange(read, 300, 499);
    }
}
