<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: GPL-2.0 -->
<!-- Append only: never renumber or remove. -->
<LFBLibrary xmlns="urn:ietf:params:xml:ns:forces:lfbmodel:1.1"
            provides="Ext-Cause">
  <LFBClassDefs>
    <LFBClassDef LFBClassID="65536">
      <name>Ext-Cause</name>
      <synopsis>
        Why requests failed, for a result code says little
      </synopsis>
      <version>1.0</version>
      <components>
        <component componentID="1" access="read-only">
          <name>Failures</name>
          <synopsis>
            The first failure of each of this association's last 32 failed
            requests, in words. The index is the low 32 bits of the
            request's correlator.
          </synopsis>
          <array>
            <typeRef>string</typeRef>
          </array>
        </component>
      </components>
    </LFBClassDef>
  </LFBClassDefs>
</LFBLibrary>
