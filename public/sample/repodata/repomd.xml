<?xml version="1.0" encoding="UTF-8"?>
<repomd xmlns="http://linux.duke.edu/metadata/repo" xmlns:rpm="http://linux.duke.edu/metadata/rpm">
  <revision>1797420731</revision>
  <data type="primary">
    <checksum type="sha256">347221784d60b2fecd0f66313c69183920c6df65307597ae5533ee0db5dd6eb5</checksum>
    <open-checksum type="sha256">249ce41041d830795b19a70220d9e3b287820e39ed25790449a0bc1bac56d5c3</open-checksum>
    <location href="repodata/347221784d60b2fecd0f66313c69183920c6df65307597ae5533ee0db5dd6eb5-primary.xml.gz"/>
    <timestamp>1797420731</timestamp>
    <size>20914</size>
    <open-size>161591</open-size>
  </data>
  <data type="filelists">
    <checksum type="sha256">64ec57ac579953f9677f7b7c2247162d7f2bf9d927ea7c84ceff260ea58f82d4</checksum>
    <open-checksum type="sha256">8d8efc0469cfbbb84fbde086cf003d88f146feb8fe166a0e49d5d4bb86c3b078</open-checksum>
    <location href="repodata/64ec57ac579953f9677f7b7c2247162d7f2bf9d927ea7c84ceff260ea58f82d4-filelists.xml.gz"/>
    <timestamp>1797420731</timestamp>
    <size>6064</size>
    <open-size>23526</open-size>
  </data>
  <data type="other">
    <checksum type="sha256">41c29ae9adabcd8f1e57d53f68a606dcc53419669072685659117213b6354d31</checksum>
    <open-checksum type="sha256">2058ec05bb0779478993874cb6fcb78065baa7b9c133b0e67c0d34362c5c9af8</open-checksum>
    <location href="repodata/41c29ae9adabcd8f1e57d53f68a606dcc53419669072685659117213b6354d31-other.xml.gz"/>
    <timestamp>1797420731</timestamp>
    <size>10290</size>
    <open-size>69896</open-size>
  </data>
</repomd>
